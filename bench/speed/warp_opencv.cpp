/* Draws a rectangle with the function that OpenCV has for its kind. OpenCV has no interface for C. */
#include <opencv2/imgproc.hpp>

#include "speed/warp.h"

const char *opencv_version(void)
{
    return CV_VERSION;
}

void warp_with_opencv(void *context)
{
    static const int filters[] = {cv::INTER_NEAREST, cv::INTER_LINEAR, cv::INTER_CUBIC};
    const warp *job = static_cast<const warp *>(context);
    const cv::Mat source(job->height, job->width, CV_8UC4, job->source);
    cv::Mat target(WARP_HEIGHT, WARP_WIDTH, CV_8UC4, job->target);
    /* Its centres lie at whole numbers. */
    const cv::Matx33d matrix = cv::Matx33d(1, 0, -0.5, 0, 1, -0.5, 0, 0, 1) * cv::Matx33d(job->matrix[0]) *
                               cv::Matx33d(1, 0, 0.5, 0, 1, 0.5, 0, 0, 1);
    const int flags = filters[job->filter] | cv::WARP_INVERSE_MAP;
    cv::setNumThreads(0);
    if (job->kind == WARP_SCALED)
        cv::resize(source, target, target.size(), 0, 0, filters[job->filter]);
    else if (job->kind == WARP_TURNED)
        cv::warpAffine(source, target, matrix.get_minor<2, 3>(0, 0), target.size(), flags, cv::BORDER_REPLICATE);
    else
        cv::warpPerspective(source, target, matrix, target.size(), flags, cv::BORDER_REPLICATE);
}

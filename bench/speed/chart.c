/* Draws each backend's ratio to the faster driver as a bar, on a logarithmic axis that starts from 1. */
#include "speed/chart.h"

#include <math.h>
#include <stdlib.h>

#include "common/program.h"

enum { WIDTH = 860, PLOT_LEFT = 270, PLOT_RIGHT = 800, PLOT_TOP = 100, BAR = 12, GAP = 10, FOOT = 30 };

static const char *const colors[] = {[TMU_BACKEND_PLAIN] = "#8c959f",
                                     [TMU_BACKEND_SSE4] = "#cc79a7",
                                     [TMU_BACKEND_AVX2] = "#e69f00",
                                     [TMU_BACKEND_AVX512] = "#0072b2",
                                     [TMU_BACKEND_NEON] = "#009e73"};

typedef struct chart {
    FILE *svg;
    const bench *run;
    int least, most; /* the ends of the axis, as powers of two */
    int group_height, bottom;
} chart;

static double ratio_of(const cJSON *line, const tmu_device *device)
{
    char column[32];
    snprintf(column, sizeof column, "%s ratio", backend_name(device));
    return cJSON_GetNumberValue(cJSON_GetObjectItem(line, column));
}

static double x_of(const chart *plot, double ratio)
{
    return PLOT_LEFT + (PLOT_RIGHT - PLOT_LEFT) * (log2(ratio) - plot->least) / (plot->most - plot->least);
}

/* Anything that XML would take for markup is written as a number. */
static void draw_text(const chart *plot, double x, int y, const char *attributes, const char *text)
{
    fprintf(plot->svg, "<text x='%.1f' y='%d' %s>", x, y, attributes);
    for (; *text; text++) {
        if (*text == '<' || *text == '>' || *text == '&')
            fprintf(plot->svg, "&#%d;", *text);
        else
            fputc(*text >= ' ' && *text <= '~' ? *text : '?', plot->svg);
    }
    fputs("</text>\n", plot->svg);
}

static void draw_box(const chart *plot, double x, int y, double width, int height, const char *color)
{
    fprintf(plot->svg, "<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s'/>\n", x, y, width, height, color);
}

static void draw_heading(const chart *plot)
{
    const bench *run = plot->run;
    char text[256];
    snprintf(text, sizeof text, "%s; one core, %u samples a call, %s images",
             cJSON_GetStringValue(cJSON_GetObjectItem(run->report, "cpu")), run->batch,
             run->wrapped ? "wrapped" : "owned");
    draw_text(plot, 20, 30, "font-size='17' font-weight='bold'", "tmu's speed, as a multiple of the faster driver's");
    draw_text(plot, 20, 52, "fill='#57606a'", text);
    for (size_t i = 0; i < run->device_count; i++) {
        const double x = 20.0 + 84.0 * (double)i;
        draw_box(plot, x, 68, BAR, BAR, colors[tmu_device_backend(run->devices[i])]);
        draw_text(plot, x + BAR + 5, 78, "", backend_name(run->devices[i]));
    }
}

static void draw_axis(const chart *plot)
{
    for (int power = plot->least; power <= plot->most; power++) {
        char text[32];
        const double x = x_of(plot, ldexp(1.0, power));
        snprintf(text, sizeof text, power < 0 ? "1/%.0f" : "%.0fx", ldexp(1.0, abs(power)));
        draw_box(plot, x - 0.5, PLOT_TOP - GAP / 2, 1.0, plot->bottom - PLOT_TOP + GAP / 2,
                 power ? "#d8dee4" : "#24292f");
        draw_text(plot, x, plot->bottom + 16, "text-anchor='middle' fill='#57606a'", text);
    }
}

static void draw_group(const chart *plot, const cJSON *line, int top)
{
    const bool is_mean = !cJSON_HasObjectItem(line, "difference %");
    draw_text(plot, PLOT_LEFT - 36, top + (plot->group_height - GAP) / 2 + 4,
              is_mean ? "text-anchor='end' font-weight='bold'" : "text-anchor='end'",
              cJSON_GetStringValue(cJSON_GetObjectItem(line, "row")));
    for (size_t i = 0; i < plot->run->device_count; i++, top += BAR) {
        const tmu_device *device = plot->run->devices[i];
        const double ratio = ratio_of(line, device);
        if (isnan(ratio))
            continue;
        char text[32];
        const double start = x_of(plot, 1.0);
        const double end = x_of(plot, ratio);
        snprintf(text, sizeof text, "%.*f", ratio < 10.0 ? 2 : 1, ratio);
        draw_box(plot, fmin(start, end), top, fabs(end - start), BAR - 1, colors[tmu_device_backend(device)]);
        draw_text(plot, fmax(start, end) + 4, top + BAR - 2, "font-size='10'", text);
    }
}

void chart_save(const bench *run, const cJSON *table)
{
    const cJSON *lines = cJSON_GetObjectItem(table, "rows");
    chart plot = {.run = run, .most = 1, .group_height = (int)run->device_count * BAR + GAP};
    plot.bottom = PLOT_TOP + cJSON_GetArraySize(lines) * plot.group_height;
    for (const cJSON *line = lines->child; line; line = line->next) {
        for (size_t i = 0; i < run->device_count; i++) {
            const double power = log2(ratio_of(line, run->devices[i]));
            plot.least = (int)fmin(plot.least, floor(power));
            plot.most = (int)fmax(plot.most, ceil(power));
        }
    }

    char *text = NULL;
    size_t size = 0;
    plot.svg = open_memstream(&text, &size);
    if (!plot.svg)
        fail("out of memory for the chart");
    fprintf(plot.svg,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12' "
            "fill='#24292f'>\n",
            WIDTH, plot.bottom + FOOT);
    draw_box(&plot, 0, 0, WIDTH, plot.bottom + FOOT, "#ffffff");
    draw_heading(&plot);
    draw_axis(&plot);
    int top = PLOT_TOP;
    for (const cJSON *line = lines->child; line; line = line->next, top += plot.group_height)
        draw_group(&plot, line, top);
    fputs("</svg>", plot.svg);
    if (fclose(plot.svg) != 0)
        fail("out of memory for the chart");
    write_whole_file(run->chart_path, text);
    free(text);
}

// Fills a multisampled RGBA8 target from a buffer in which each pixel's samples lie side by side.
#version 450

layout(constant_id = 0) const int width = 1;
layout(constant_id = 1) const int samples = 1;
layout(binding = 1) readonly buffer Texels { uint texels[]; };
layout(location = 0) out vec4 color;

void main()
{
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    color = unpackUnorm4x8(texels[(pixel.y * width + pixel.x) * samples + gl_SampleID]);
}

/* Compiles the parts of stb that the demo and the rasterizer use. */
#define STB_PERLIN_IMPLEMENTATION
#define STB_TRUETYPE_IMPLEMENTATION

#include <stb_perlin.h>
#include <stb_truetype.h>

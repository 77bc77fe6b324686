/* tmu: a texture unit for the CPU, described with Vulkan's own structs.
 *
 * Make an image, combine it with a view and a sampler into a texture, and sample pixels, batches or rectangles.
 *
 * Errors. A call that fails makes and changes nothing, sets its output handle to NULL, and leaves the cause in
 * tmu_last_error(). It returns one of:
 *   VK_ERROR_VALIDATION_FAILED_EXT   an argument is NULL, out of range or breaks a rule of the specification
 *   VK_ERROR_FORMAT_NOT_SUPPORTED    tmu has no such format, or the format cannot do what was asked
 *   VK_ERROR_FEATURE_NOT_PRESENT     the device has that feature off, tmu lacks it, or this CPU lacks the backend
 *   VK_ERROR_OUT_OF_HOST_MEMORY      an allocation failed
 * A pointer may be NULL only where its function says so.
 *
 * Lifetimes. A device outlives its images, and an image its textures. Nothing passed in is kept but wrapped
 * memory. Vulkan handles, usage, tiling, sharing and layouts in a create-info are ignored.
 *
 * Threads. Any number of threads may use an object at once through const pointers. Sampling allocates nothing,
 * takes no lock and starts no thread. Do not change texels while another thread reads them. */
#ifndef TMU_TMU_H
#define TMU_TMU_H

#include <stddef.h>
#include <stdint.h>

#include <tmu/vulkan_compat.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Version and errors ---- */

#define TMU_VERSION_MAJOR 0
#define TMU_VERSION_MINOR 2
#define TMU_VERSION_PATCH 0
#define TMU_VERSION (TMU_VERSION_MAJOR * 10000 + TMU_VERSION_MINOR * 100 + TMU_VERSION_PATCH)

/* The TMU_VERSION that the library was built with. */
uint32_t tmu_version(void);

/* This thread's last failure: the field, its value, the rule, and the VUID if there is one. Never NULL; empty
 * before the first failure. The text stays until this thread's next failure. */
const char *tmu_last_error(void);

/* ---- Devices ---- */

typedef struct tmu_device tmu_device;

/* The instruction set that samples. All give the same bits. AUTO is the fastest that this CPU runs. */
typedef enum tmu_backend {
    TMU_BACKEND_AUTO,
    TMU_BACKEND_PLAIN,
    TMU_BACKEND_AVX2,
    TMU_BACKEND_AVX512,
    TMU_BACKEND_NEON,
    TMU_BACKEND_SSE4, /* SSE4.1 */
    TMU_BACKEND_WASM  /* WebAssembly SIMD */
} tmu_backend;

/* Whether this build can run the backend on this CPU. AUTO and PLAIN always can. */
VkBool32 tmu_backend_available(tmu_backend backend);

/* "auto", "plain", "avx2", "avx512", "neon", "sse4" or "wasm"; NULL for any other value. */
const char *tmu_backend_name(tmu_backend backend);

/* A chain may start at any struct. Each known struct overrides the defaults of its own members and of no others;
 * a zero limit keeps its default; unknown structs are skipped. So the chains that a real GPU filled in make tmu
 * act as that GPU, up to tmu's own limits. For an extension that the GPU lacks, pass its struct zeroed. */
typedef struct tmu_device_info {
    tmu_backend backend;
    const void *features, *properties;      /* Vulkan pNext chains, or NULL */
    const VkAllocationCallbacks *allocator; /* for the device and all that is made from it, or NULL */
} tmu_device_info;

/* Makes a device. A NULL `info` gives the ideal one: every feature on, no quirk, the fastest backend. Wherever a
 * function takes a const device, NULL is that ideal device too. Fails if this CPU lacks the backend. */
VkResult tmu_device_create(const tmu_device_info *info, tmu_device **device);

/* Frees a device. NULL does nothing. */
void tmu_device_destroy(tmu_device *device);

/* Fill the members that tmu knows in each struct of `chain`, and leave pNext alone. Fail on a NULL chain. */
VkResult tmu_device_get_features(const tmu_device *device, void *chain);
VkResult tmu_device_get_properties(const tmu_device *device, void *chain);

/* The backend that the device samples with; never AUTO. */
tmu_backend tmu_device_backend(const tmu_device *device);

/* For tests: textures made from now on take the general kernel and no shortcut. The bits are the same, only
 * slower. Fails on a NULL device. */
VkResult tmu_device_force_general_kernel(tmu_device *device, VkBool32 force);

/* ---- Formats ---- */

/* How stored bits become values: the suffix of the format's name. */
typedef enum tmu_numeric {
    TMU_NUMERIC_UNORM,
    TMU_NUMERIC_SNORM,
    TMU_NUMERIC_USCALED,
    TMU_NUMERIC_SSCALED,
    TMU_NUMERIC_UINT,
    TMU_NUMERIC_SINT,
    TMU_NUMERIC_UFLOAT,
    TMU_NUMERIC_SFLOAT,
    TMU_NUMERIC_SRGB
} tmu_numeric;

/* What a format supports, beyond write, read, fetch, gather and nearest sampling, which all do. */
typedef enum tmu_format_support {
    TMU_FORMAT_FILTER = 1,      /* linear, cubic, anisotropic, min and max filters */
    TMU_FORMAT_COMPARE = 2,     /* depth compare: of depth, or of a colour that is red alone */
    TMU_FORMAT_MIPS = 4,        /* tmu_image_generate_mips */
    TMU_FORMAT_MULTISAMPLE = 8, /* multisampled images and tmu_image_resolve */
    TMU_FORMAT_AVERAGE = 16,    /* VK_RESOLVE_MODE_AVERAGE_BIT */
    TMU_FORMAT_YCBCR = 32       /* sampled only through a Y'CbCr conversion, so neither fetched nor gathered */
} tmu_format_support;

typedef struct tmu_format_info {
    uint32_t block_bytes;               /* of one texel or block in wrapped memory, summed over the planes */
    uint32_t block_width, block_height; /* 1 x 1; 2 x 1 in packed 4:2:2; 4 x 4 to 12 x 12 when compressed */
    uint32_t bits[4];                   /* of R, G, B and A as decoded, 0 where absent; depth is R, stencil G */
    tmu_numeric numeric;                /* of the depth, where there is also a stencil */
    VkImageAspectFlags aspects;
    uint32_t support; /* tmu_format_support bits */
} tmu_format_info;

/* Describes a format. Fails with VK_ERROR_FORMAT_NOT_SUPPORTED if tmu has no such format. */
VkResult tmu_format_get_info(VkFormat format, tmu_format_info *info);

/* One plane: its ordinary format, and the numbers that divide the image's width and height to give its own. */
typedef struct tmu_plane_info {
    VkFormat format;
    uint32_t width_divisor, height_divisor;
} tmu_plane_info;

/* The number of a format's planes, or 0 if tmu has no such format. `planes` may be NULL. A format that is not
 * multi-planar is its own one plane. */
uint32_t tmu_format_get_planes(VkFormat format, tmu_plane_info planes[3]);

/* Whether any of `count` blocks of an ASTC format has HDR colours, which only an SFLOAT format decodes. For blocks
 * from OpenGL or a .astc file, which do not say. VK_FALSE for any other format, or NULL. */
VkBool32 tmu_astc_has_hdr(VkFormat format, const void *blocks, size_t count);

/* The name of one of tmu's formats without its prefix, such as "R8G8B8A8_UNORM"; NULL for any other. */
const char *tmu_format_name(VkFormat format);

/* Lists tmu's formats: the one at `index`, or VK_FORMAT_UNDEFINED after the last. */
VkFormat tmu_format_at(uint32_t index);

/* ---- Images ---- */

typedef struct tmu_image tmu_image;

/* Makes an image that owns its texels, all zero. Fails beyond the limits: 32768 texels a side (2048 in 3D),
 * 2048 layers, 16 samples, or the device's own. */
VkResult tmu_image_create(const tmu_device *device, const VkImageCreateInfo *info, tmu_image **image);

/* As tmu_image_create, but a compressed image gets no decoded copy. It takes no more memory than its blocks, and gives
 * the same bits, but each sampling call decodes the blocks that it reads. */
VkResult tmu_image_create_blocks_only(const tmu_device *device, const VkImageCreateInfo *info, tmu_image **image);

/* Makes an image over the caller's texels, with no copy; textures see later changes to them. `per_level` has one
 * layout for each level. A NULL `per_level` or a zero pitch is tight: level after level, each with all its
 * layers. If every offset is 0, each level follows the one before. A texel's samples lie side by side. Depth comes
 * before stencil, in texels of 4 bytes (D16_UNORM_S8_UINT, D24_UNORM_S8_UINT) or 8 (D32_SFLOAT_S8_UINT). Fails if a
 * level does not fit into `size` bytes. */
VkResult tmu_image_wrap(const tmu_device *device, const VkImageCreateInfo *info, void *memory, size_t size,
                        const VkSubresourceLayout *per_level, tmu_image **image);

typedef struct tmu_plane_memory {
    void *memory;
    size_t size, row_pitch; /* in bytes; a pitch of 0 is tight */
} tmu_plane_memory;

/* As tmu_image_wrap, for a frame as a video decoder hands it over: each plane anywhere in memory, with its layers one
 * after another. It needs no DISJOINT flag. A format that is not multi-planar has one plane.
 * Wherever else a multi-planar image is one piece of memory, each plane follows the one before, and a row pitch is the
 * first plane's, with the others' in proportion. */
VkResult tmu_image_wrap_planes(const tmu_device *device, const VkImageCreateInfo *info, const tmu_plane_memory *planes,
                               uint32_t plane_count, tmu_image **image);

/* Makes a 2D image from a copy of `pixels`, and builds every level; a format without TMU_FORMAT_MIPS gets one
 * level. `row_pitch` is in bytes, or 0 for tight rows. Fails as tmu_image_create does, or on a short pitch. */
VkResult tmu_image_from_pixels(const tmu_device *device, VkFormat format, uint32_t width, uint32_t height,
                               const void *pixels, size_t row_pitch, tmu_image **image);

/* As tmu_image_from_pixels, but with one level and no copy; textures see later changes to `pixels`. */
VkResult tmu_image_wrap_pixels(const tmu_device *device, VkFormat format, uint32_t width, uint32_t height, void *pixels,
                               size_t row_pitch, tmu_image **image);

/* Frees an image, but not wrapped memory. NULL does nothing. */
void tmu_image_destroy(tmu_image *image);

/* Gives the flags, type, format, extent, levels, layers and samples of an image. */
VkResult tmu_image_get_info(const tmu_image *image, VkImageCreateInfo *info);

/* The bytes of texels that an image has allocated: 0 if it is wrapped or NULL. */
size_t tmu_image_memory_size(const tmu_image *image);

/* Copy one aspect of a region from or to `size` bytes at `data`, laid out as for vkCmdCopyBufferToImage. A NULL
 * `region` is level 0 with all its layers, tight. A texel's samples lie side by side. Fail if the region leaves
 * the image or `size` is too small. A region of a multi-planar image names one VK_IMAGE_ASPECT_PLANE_n_BIT and is in
 * that plane's texels; NULL is every plane. */
VkResult tmu_image_write(tmu_image *image, const VkBufferImageCopy *region, const void *data, size_t size);
VkResult tmu_image_read(const tmu_image *image, const VkBufferImageCopy *region, void *data, size_t size);

/* Builds each level from the one before it with a box filter, in linear light for sRGB. Fails on a format
 * without TMU_FORMAT_MIPS. */
VkResult tmu_image_generate_mips(tmu_image *image);

/* All zero is the plain mean. The alpha options do nothing to an image without alpha. */
typedef struct tmu_mip_options {
    VkBool32 weigh_by_alpha; /* so that hidden colours make no fringe; not for premultiplied colour */
    /* Above 0: each level's alpha is remapped so that the same share of it is at least this as of level 0. */
    float coverage_cutoff;
    /* Red, green and blue are a vector, to be kept at length 1: from -1 to 1 in SNORM and SFLOAT, else from 0 to 1.
     * Without blue, z is positive and follows from x and y. */
    VkBool32 normals;
    VkComponentSwizzle alpha; /* the component that holds alpha, as in a view's `components.a` */
} tmu_mip_options;

/* As tmu_image_generate_mips; `options` may be NULL. Also fails on a cut-off outside 0 to 1, and on normals in an sRGB
 * or scaled format, or in one without green. */
VkResult tmu_image_generate_mips_with(tmu_image *image, const tmu_mip_options *options);

/* Resolves a multisampled image into a single-sampled one of the same format. A NULL `region` is the whole image.
 * With a NULL `mode`, colour is averaged, and integers, depth and stencil take sample zero. sRGB is averaged in
 * linear light, unless the mode's flags say otherwise, or a device with maintenance10 does in
 * resolveSrgbFormatAppliesTransferFunction. Both images have one device, or either has the NULL one. Fails where
 * vkCmdResolveImage2 would be invalid. */
VkResult tmu_image_resolve(const tmu_image *from, tmu_image *to, const VkImageResolve *region,
                           const VkResolveImageModeInfoKHR *mode);

/* ---- Textures ---- */

/* An image, a view and a sampler, reduced to what sampling needs. Cheap enough to make for each draw call. */
typedef struct tmu_texture tmu_texture;

/* Makes a texture. A NULL `view` is the whole image: its depth, where it also has stencil, and a cube or cube array,
 * where it is cube-compatible and has a multiple of 6 layers. A NULL `sampler` is trilinear and repeating; on an
 * integer format, which cannot be filtered, it serves fetch and gather alone.
 * For Y'CbCr, chain the VkSamplerYcbcrConversionCreateInfo itself to the sampler; the view needs none. With a NULL
 * `sampler`, a conversion in the view's chain is used, linear and clamped; failing that, a format that needs one gets
 * BT.709, narrow range and chroma cosited in x alone. Results are not clamped, and such a texture takes no offset,
 * gather, fetch or LOD query.
 * Fails where the specification calls the view, the sampler or their pairing invalid. */
VkResult tmu_texture_create(const tmu_image *image, const VkImageViewCreateInfo *view,
                            const VkSamplerCreateInfo *sampler, tmu_texture **texture);

/* A sampler with one filter, one address mode and every level, to be passed on or edited. Its border is
 * FLOAT_TRANSPARENT_BLACK. */
VkSamplerCreateInfo tmu_sampler_info(VkFilter filter, VkSamplerMipmapMode mipmap_mode,
                                     VkSamplerAddressMode address_mode);

/* What a NULL view means, to be edited. A NULL image sets tmu_last_error(), and gives a view that is refused. */
VkImageViewCreateInfo tmu_view_info(const tmu_image *image);

/* Frees a texture. NULL does nothing. */
void tmu_texture_destroy(tmu_texture *texture);

typedef struct tmu_texture_size {
    VkExtent3D extent;       /* of one level, in the view's texels; 1 along the axes that the view lacks */
    uint32_t levels, layers; /* the view's; a cube counts as one layer */
    uint32_t samples;
} tmu_texture_size;

/* What textureSize, textureQueryLevels and textureSamples return. `level` counts from the view's first. Fails on a
 * level that the view lacks. */
VkResult tmu_query_size(const tmu_texture *texture, uint32_t level, tmu_texture_size *size);

/* Reasons why a real GPU's result is undefined. tmu samples such a texture all the same. */
typedef enum tmu_hazard {
    TMU_HAZARD_BORDER_SWIZZLE = 1,       /* opaque black or a custom colour under a swizzle */
    TMU_HAZARD_MAPPING_COMPONENTS = 2,   /* the mapping struct's components are not the view's */
    TMU_HAZARD_MAPPING_SRGB = 4,         /* the mapping struct's srgb is not the view's */
    TMU_HAZARD_BORDER_TYPE = 8,          /* an integer border on a float view, or the reverse */
    TMU_HAZARD_BORDER_FORMAT = 16,       /* the custom colour's format is not the view's */
    TMU_HAZARD_BORDER_RANGE = 32,        /* a formatless custom colour outside the view's range */
    TMU_HAZARD_BORDER_FORMATLESS = 64,   /* a formatless custom colour on a view that needs a format */
    TMU_HAZARD_RGBA4_OPAQUE_BLACK = 128, /* opaque black on an RGBA4 format where the quirk is on */
    TMU_HAZARD_DEPTH_SWIZZLE_ONE = 256,  /* ONE in a depth or stencil swizzle, without depthStencilSwizzleOneSupport */
    TMU_HAZARD_MINMAX_SWIZZLE = 512 /* a min or max filter of more than unswizzled red, without the property for it */
} tmu_hazard;

/* The texture's tmu_hazard bits: 0 if every GPU like its device gives a defined result, or if it is NULL. */
uint32_t tmu_texture_hazards(const tmu_texture *texture);

/* A sentence that says what one hazard is and how to mend it; NULL unless `hazard` is exactly one known bit. */
const char *tmu_hazard_text(uint32_t hazard);

/* The colour that a sample wholly on the border returns, after the quirk and the view's swizzle and before any
 * depth compare. It is in the member that matches the view's format. Fails only on NULL. */
VkResult tmu_texture_border_color(const tmu_texture *texture, VkClearColorValue *color);

/* The name of the kernel that filters this texture, for benchmarks and tests: "general", or a texel layout such
 * as "unsigned8x4". NULL for a NULL texture. */
const char *tmu_texture_kernel_name(const tmu_texture *texture);

/* ---- Sampling ----
 *
 * A batch has any `count` and needs no alignment; 128 samples a call, or a multiple, is fastest. No byte outside the
 * arrays is touched. A NaN coordinate, derivative or LOD reads as 0. An infinite coordinate clamps, or reads as 0
 * where the address mode repeats. */

typedef enum tmu_lod_mode {
    TMU_LOD_EXPLICIT, /* textureLod */
    TMU_LOD_GRAD,     /* textureGrad */
    TMU_LOD_QUAD      /* texture: `count` is a multiple of 4, and each four samples are the pixels (x, y),
                         (x + 1, y), (x, y + 1) and (x + 1, y + 1); they share the first one's derivatives */
} tmu_lod_mode;

/* Each array has `count` floats. A NULL `layer` or `lod` reads as zeros; a NULL `q` or `min_lod` is absent.
 * Arrays that the view type, sampler or LOD mode does not use are ignored; the others must be there. */
typedef struct tmu_coords {
    const float *s, *t, *r, *layer, *q, *dref; /* a cube's direction is s, t, r; q divides s, t, r and dref */
    tmu_lod_mode lod_mode;
    const float *lod, *min_lod;   /* lod: the LOD in explicit mode, else a bias */
    const float *ddx[3], *ddy[3]; /* TMU_LOD_GRAD */
    int32_t offset[3];            /* in texels, within the device's limits */
} tmu_coords;

/* Each array has `count` integers; NULL reads as zeros. Levels and layers count from the view's first. */
typedef struct tmu_indices {
    const int32_t *x, *y, *z, *layer, *level, *sample;
} tmu_indices;

/* Each plane has room for `count` float, int32_t or uint32_t, as the view's format says; NULL is skipped. */
typedef struct tmu_planes {
    void *r, *g, *b, *a;
} tmu_planes;

typedef struct tmu_vec4 {
    float r, g, b, a;
} tmu_vec4;

/* Samples a batch. Fails on a missing array, a multisampled image, or what the specification forbids: offsets or
 * q on a cube, q on an array, and offsets, q or quads with unnormalised coordinates. */
VkResult tmu_sample(const tmu_texture *texture, const tmu_coords *coords, size_t count, const tmu_planes *planes);

/* tmu_sample's result, correctly rounded into `count` interleaved pixels of R8G8B8A8 or B8G8R8A8 (UNORM or SRGB),
 * R5G6B5_UNORM_PACK16, R16G16B16A16_SFLOAT or R32G32B32A32_SFLOAT. Fails as tmu_sample does, on any other `format`,
 * and on an integer texture. */
VkResult tmu_sample_packed(const tmu_texture *texture, const tmu_coords *coords, size_t count, VkFormat format,
                           void *pixels);

/* One `component` (0 to 3, after the swizzle) of the linear filter's four texels in the view's first level. The
 * planes get (i0, j1), (i1, j1), (i1, j0) and (i0, j0). A comparing sampler gives the four comparisons, as
 * component 0. Fails as tmu_sample does, and on 1D and 3D views. */
VkResult tmu_gather(const tmu_texture *texture, const tmu_coords *coords, uint32_t component, size_t count,
                    const tmu_planes *planes);

/* As tmu_gather, but plane n gets the texel (i0, j0) + offsets[n]. Fails on a cube and on unnormalised coordinates. */
VkResult tmu_gather_offsets(const tmu_texture *texture, const tmu_coords *coords, uint32_t component,
                            const VkOffset2D offsets[4], size_t count, const tmu_planes *planes);

/* Reads texels by index, through the swizzle and without the sampler. An index out of bounds gives zeros, with
 * alpha 1 where the format has none. Fails on a cube view; take a 2D array view of its faces. */
VkResult tmu_fetch(const tmu_texture *texture, const tmu_indices *indices, size_t count, const tmu_planes *planes);

/* What textureQueryLod returns: the `level` that would be read, counted from the view's first, and `lambda`, the
 * LOD with its bias and before its clamps. Either may be NULL. Fails as tmu_sample does, but needs no dref. */
VkResult tmu_query_lod(const tmu_texture *texture, const tmu_coords *coords, size_t count, float *level, float *lambda);

/* ---- One pixel and one quad ----
 *
 * For shaders that run a pixel or a quad at a time. Each is tmu_sample with these inputs and no others, and gives its
 * bits. Where that would fail, or the texture is an integer one, it gives zeros and sets tmu_last_error(). */

/* textureLod and textureGrad. */
tmu_vec4 tmu_sample_2d(const tmu_texture *texture, float s, float t, float lod);
tmu_vec4 tmu_sample_2d_grad(const tmu_texture *texture, float s, float t, float dsdx, float dtdx, float dsdy,
                            float dtdy);

/* textureLod on a volume; on a cube, where s, t and r are the direction; or on an array, where r is the layer. */
tmu_vec4 tmu_sample_3d(const tmu_texture *texture, float s, float t, float r, float lod);

/* The red of a 2D sample at LOD 0, whose texels a comparing sampler compares with `dref`. */
float tmu_sample_shadow(const tmu_texture *texture, float s, float t, float dref);

/* texture, for the four pixels of TMU_LOD_QUAD. */
VkResult tmu_sample_quad(const tmu_texture *texture, const float s[4], const float t[4], tmu_vec4 colors[4]);

/* ---- A rectangle ---- */

/* From a pixel's centre (X, Y) = (x + 0.5, y + 0.5) to s = (s[0] X + s[1] Y + s[2]) / (q[0] X + q[1] Y + q[2]), and
 * t likewise. A `q` of all zeros means (0, 0, 1). */
typedef struct tmu_projection {
    float s[3], t[3], q[3];
} tmu_projection;

/* Draws the texture, scaled, turned or in perspective, into an `area` whose first pixel is at `pixels`. x and y include
 * the area's offset, which may be negative. `row_pitch` is in bytes, or 0 for tight rows. Each pixel has the bits that
 * tmu_sample_packed gives with the projection's own gradients, so any split of an area gives the same picture. The
 * pixels may not be the texture's own. Fails as tmu_sample_packed does with s and t alone, on a short pitch, and on an
 * area that leaves -2^22 to 2^22. */
VkResult tmu_sample_rect(const tmu_texture *texture, const tmu_projection *projection, VkRect2D area, VkFormat format,
                         void *pixels, size_t row_pitch);

/* ---- Explaining a sample ---- */

typedef enum tmu_tap_kind {
    TMU_TAP_TEXEL,
    TMU_TAP_BORDER,
    TMU_TAP_CORNER, /* beyond a cube's corner: the mean of the three texels that meet there */
    /* Where chroma is subsampled, the weights of each of these two kinds sum to 1. */
    TMU_TAP_LUMA,  /* the value has Y' in green */
    TMU_TAP_CHROMA /* Cr in red and Cb in blue; x and y count chroma samples */
} tmu_tap_kind;

typedef struct tmu_tap {
    tmu_tap_kind kind;
    uint32_t level, layer; /* from the view's first; a cube's layer is 6 * cube + face */
    int32_t x, y, z;       /* after addressing */
    float weight;
    VkClearColorValue value; /* decoded, before depth compare, swizzle and Y'CbCr conversion */
} tmu_tap;

/* Two levels of sixteen anisotropic probes, each eight texels of a 3D image. */
#define TMU_MAX_TAPS 256

typedef struct tmu_explanation {
    float lambda, level; /* as from tmu_query_lod */
    VkBool32 minified;   /* minFilter applies, not magFilter */
    VkFilter filter;
    uint32_t probes; /* along the major axis: 1 unless anisotropic */
    uint32_t tap_count;
    tmu_tap taps[TMU_MAX_TAPS]; /* those with a weight other than zero */
} tmu_explanation;

/* Tells how the first sample of `coords` is made; in TMU_LOD_QUAD the arrays hold one quad. For debugging: it is
 * slow. Fails as tmu_sample does. */
VkResult tmu_explain(const tmu_texture *texture, const tmu_coords *coords, tmu_explanation *explanation);

#ifdef __cplusplus
}
#endif

#endif

// One triangle that covers the whole target, given a viewport twice the target's size. A triangle that left the
// viewport would be clipped in two, and the quads on the cut shaded twice, with helpers that load nothing.
#version 450

void main()
{
    gl_Position = vec4(gl_VertexIndex == 1 ? 1.0 : -1.0, gl_VertexIndex == 2 ? 1.0 : -1.0, 0.0, 1.0);
}

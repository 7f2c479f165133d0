#version 450

// Replaces each number by the steps that its Collatz sequence takes to reach 1.
layout(local_size_x = 64) in;
layout(std430, binding = 0) buffer Numbers { uint numbers[]; };
layout(push_constant) uniform Range { uint count; };

void main() {
  uint index = gl_GlobalInvocationID.x;
  if (index >= count) return;
  uint steps = 0;
  for (uint n = numbers[index]; n > 1; steps++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
  numbers[index] = steps;
}

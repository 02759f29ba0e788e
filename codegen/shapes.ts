import type { Model } from "../src/model/builder.ts";
import { kernel } from "./kernel.ts";
import { trace } from "./trace.ts";

/**
 * A program with no more variables than this gives the processor too little to do while it waits for each division,
 * so it also gets a kernel that works on two vectors at once. For larger ones that is slower.
 */
const WIDE_VARIABLES = 4;
const PARAMETERS = "first: usize, stride: usize, tolerance: f64";

/** The AssemblyScript of the interior-point method, unrolled for each model. A model's shape is its index. */
export function generateShapes(models: readonly Model[]): string {
  const all = models.map((_, shape) => shape);
  const wide = all.filter((shape) => models[shape].program.shares.length <= WIDE_VARIABLES);
  const family = (name: string, shapes: readonly number[], vectors: number): string[] => [
    `export function ${name}(shape: i32, ${PARAMETERS}): i32 {`,
    ...shapes.map((k) => `if (shape === ${k}) return ${name}${k}(first, stride, tolerance);`),
    "return 0;\n}",
    ...shapes.map((k) => `function ${name}${k}(${PARAMETERS}): i32 {\n${trace(vectors, () => kernel(models[k]))}\n}`),
  ];
  return [
    'import { gather, scatter } from "../simd/lanes.ts";',
    'import { log1p, timeSlope } from "../simd/log.ts";',
    `export function isWide(shape: i32): bool {\nreturn ${wide.map((k) => `shape === ${k}`).join(" || ")};\n}`,
    ...family("solveTwo", all, 1),
    ...family("solveFour", wide, 2),
  ].join("\n");
}

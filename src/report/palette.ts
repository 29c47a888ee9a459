export type Palette = Record<'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'blue', (text: string) => string>;

const PLAIN: Palette = { bold: String, dim: String, red: String, green: String, yellow: String, blue: String };

/** picocolors sets up process.stdout as it loads, so plain output does without it. */
export async function paletteOf(colour: boolean): Promise<Palette> {
  return colour ? (await import('picocolors')).default.createColors(true) : PLAIN;
}

import { DataTexture, Texture } from "three";
import { messageOf } from "../../fl/error.ts";

export type ImageLoader = (path: string) => Promise<Blob>;

interface Image {
  value: Texture;
  problem?: string;
}

function blank(): Texture {
  const texture = new DataTexture(new Uint8Array(4).fill(255));
  texture.needsUpdate = true;
  return texture;
}

/** The textures that a model names. Each is white until its file has been read. */
export class Images {
  private readonly images = new Map<string, Image>();

  constructor(
    private readonly load: ImageLoader,
    private readonly onChange: () => void,
  ) {}

  get problems(): string[] {
    return [...this.images.values()].flatMap(({ problem }) => problem ?? []);
  }

  /** A uniform that holds the image. */
  at(path: string): { value: Texture } {
    const image = this.images.get(path) ?? { value: blank() };
    if (!this.images.has(path) || image.problem) void this.read(path, image);
    this.images.set(path, image);
    return image;
  }

  keepOnly(paths: ReadonlySet<string | undefined>): void {
    for (const [path, image] of this.images) {
      if (paths.has(path)) continue;
      image.value.dispose();
      this.images.delete(path);
    }
  }

  private async read(path: string, image: Image): Promise<void> {
    try {
      const bitmap = await createImageBitmap(await this.load(path), { imageOrientation: "flipY" });
      image.value.dispose();
      image.value = Object.assign(new Texture(bitmap), { anisotropy: 8, needsUpdate: true });
      image.problem = undefined;
    } catch (error) {
      const reason = error instanceof DOMException ? `${path} is not an image` : messageOf(error);
      image.problem = `A texture is left out: ${reason}`;
    }
    this.onChange();
  }
}

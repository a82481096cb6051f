import { DataTexture, Texture } from "three";
import { messageOf } from "../../fl/error.ts";
import { follow, type Links } from "../../graph/files.ts";

export type ImageLoader = (path: string) => Promise<Blob>;

interface Image {
  value: Texture;
  /** The stored file that its path led to when it was last read. */
  content?: string;
  problem?: string;
}

function free(texture: Texture): void {
  texture.dispose();
  if (texture.image instanceof ImageBitmap) texture.image.close();
}

function blank(): Texture {
  const texture = new DataTexture(new Uint8Array(4).fill(255));
  texture.needsUpdate = true;
  return texture;
}

/** The textures that a model names. Each is white until its file has been read. */
export class TextureCache {
  links?: Links;
  private readonly textures = new Map<string, Image>();

  constructor(
    private readonly load: ImageLoader,
    private readonly onChange: () => void,
  ) {}

  get problems(): string[] {
    return [...this.textures.values()].flatMap(({ problem }) => problem ?? []);
  }

  /** A uniform that holds the image. */
  at(path: string): { value: Texture } {
    const image: Image = this.textures.get(path) ?? { value: blank() };
    const content = follow(this.links, path)?.id;
    const isCurrent = this.textures.has(path) && !image.problem && image.content === content;
    this.textures.set(path, Object.assign(image, { content }));
    if (!isCurrent) void this.read(path, image);
    return image;
  }

  keepOnly(paths: ReadonlySet<string | undefined>): void {
    for (const [path, image] of this.textures) {
      if (paths.has(path)) continue;
      free(image.value);
      this.textures.delete(path);
    }
  }

  private async read(path: string, image: Image): Promise<void> {
    const { content } = image;
    try {
      const bitmap = await createImageBitmap(await this.load(path), { imageOrientation: "flipY" });
      if (this.textures.get(path) !== image || image.content !== content) return bitmap.close();
      free(image.value);
      image.value = Object.assign(new Texture(bitmap), { anisotropy: 8, needsUpdate: true });
      image.problem = undefined;
    } catch (error) {
      if (image.content !== content) return;
      free(image.value);
      image.value = blank();
      const reason = error instanceof DOMException ? `${path} is not an image` : messageOf(error);
      image.problem = `A texture is left out: ${reason}`;
    }
    this.onChange();
  }
}

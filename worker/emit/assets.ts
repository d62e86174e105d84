import type { Source } from "webpack-sources";
import type { Options } from "../config/types";
import { byteLength, bytesOf } from "../files/text";

export interface Asset {
  /** Text stays text until someone reads its bytes. */
  content: string | Uint8Array | Source;
  info: Options;
}

/** By name, which is relative to `output.path` and may have a query. */
export type Assets = Map<string, Asset>;

const plain = ({ content }: Asset) =>
  typeof content === "string" || content instanceof Uint8Array ? content : (content.source() as string | Uint8Array);

export const assetSize = (asset: Asset): number => byteLength(plain(asset));

export const assetBytes = (asset: Asset): Uint8Array => bytesOf(plain(asset));

// The reference decoder, as zstddec builds it. That package's own loader would go through the global fetch.
import { AddressSpaceError } from './address-space.ts';
import { instantiate, type WasmMemory } from './wasm.ts';

interface ZstdExports {
  memory: WasmMemory;
  malloc(bytes: number): number;
  free(address: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): number;
  ZSTD_decompress(target: number, room: number, source: number, length: number): number;
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

const MB = 1024 * 1024;
// Up to this, input and output lie whole in the decoder's memory, which is fastest. That memory ends at 2 GB.
const WHOLE_BYTES = 256 * MB;
const PIECE_BYTES = MB;
// A memory never shrinks, so one that a huge buffer has swollen is let go.
const KEPT_BYTES = 64 * MB;

type Copy = (source: Uint8Array, target: Uint8Array, at: number) => void;

let idle: ZstdExports | undefined;

function allocated(zstd: ZstdExports, bytes: number): number {
  const address = zstd.malloc(bytes);
  if (address === 0) throw new AddressSpaceError(undefined);
  return address;
}

const viewOf = ({ memory }: ZstdExports, at: number, length: number): Uint8Array =>
  new Uint8Array(memory.buffer, at, length);

function expandWhole(zstd: ZstdExports, source: Uint8Array, target: Uint8Array, copy: Copy): number {
  const from = allocated(zstd, source.length + target.length);
  const to = from + source.length;
  viewOf(zstd, from, source.length).set(source);
  const length = zstd.ZSTD_decompress(to, target.length, from, source.length);
  if (length > 0) copy(viewOf(zstd, to, length), target, 0);
  zstd.free(from);
  return length;
}

/** The decoder keeps a window of at most 128 MB here, and refuses a frame that needs more. */
function expandInPieces(zstd: ZstdExports, source: Uint8Array, target: Uint8Array, copy: Copy): number {
  const context = zstd.ZSTD_createDCtx();
  // A ZSTD_inBuffer and a ZSTD_outBuffer, each an address, a size and a position; then a piece for each.
  const buffers = allocated(zstd, 24 + 2 * PIECE_BYTES);
  const [from, to] = [buffers + 24, buffers + 24 + PIECE_BYTES];
  const fields = (): Int32Array => new Int32Array(zstd.memory.buffer, buffers, 6);
  let [read, written, status] = [0, 0, 1];
  while (read < source.length || status > 0) {
    const piece = source.subarray(read, read + PIECE_BYTES);
    viewOf(zstd, from, piece.length).set(piece);
    fields().set([from, piece.length, 0, to, Math.min(PIECE_BYTES, target.length - written), 0]);
    status = zstd.ZSTD_decompressStream(context, buffers + 12, buffers);
    const [, , taken, , , given] = fields();
    if (taken + given === 0) status = -1;
    if (status < 0) break;
    copy(viewOf(zstd, to, given), target, written);
    read += taken;
    written += given;
  }
  zstd.free(buffers);
  zstd.ZSTD_freeDCtx(context);
  return status < 0 ? status : written;
}

/** Returns how many bytes it has put in `target`, or a negative number if the frames are damaged or do not fit. */
export function expandZstd(source: Uint8Array, target: Uint8Array, copy: Copy): number {
  const imports = { env: { emscripten_notify_memory_growth(): void {} } };
  const zstd = idle ?? instantiate<ZstdExports>('zstd', () => imports);
  idle = undefined;
  const expand = source.length + target.length <= WHOLE_BYTES ? expandWhole : expandInPieces;
  const length = expand(zstd, source, target, copy);
  if (zstd.memory.buffer.byteLength <= KEPT_BYTES) idle = zstd;
  return length;
}

import { crc32, deflateSync } from 'node:zlib';
import type { HttpResponse } from '../../platform/http/messages.ts';
import { BROWSER_HEADERS } from '../../platform/pages/page.ts';
import type { CardContext } from './context.ts';
import { channelsOf, inkOn } from './pages/colors.ts';
import { PATHS } from './pages/paths.ts';

const SIZE = 512;
/** The plate of the card's face, as radii in pixels. It stays inside the circle that Android may crop to. */
const RINGS = [
  { radius: 152, width: 44 },
  { radius: 100, width: 10 },
];
const SHADES = 256;

const headersFor = (type: string) => ({
  ...BROWSER_HEADERS,
  'content-type': type,
  'cache-control': 'public, max-age=3600',
});

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A PNG, since an iPhone takes no SVG. Each pixel is a shade between the colour and its ink. */
function drawPlate(color: string): Buffer {
  const [ink = 0] = channelsOf(inkOn(color));
  const palette = Array.from({ length: SHADES }, (_, shade) =>
    channelsOf(color).map((channel) => Math.round(channel + ((ink - channel) * shade) / (SHADES - 1))),
  );
  // Each row starts with a byte that names its filter: 0, none.
  const rows = Buffer.alloc((SIZE + 1) * SIZE);
  for (let y = 0; y < SIZE; y++) {
    for (let x = 0; x < SIZE; x++) {
      const distance = Math.sqrt((x + 0.5 - SIZE / 2) ** 2 + (y + 0.5 - SIZE / 2) ** 2);
      let cover = 0;
      for (const { radius, width } of RINGS) cover = Math.max(cover, width / 2 - Math.abs(distance - radius));
      rows[y * (SIZE + 1) + 1 + x] = Math.min(1, cover) * (SHADES - 1);
    }
  }
  const [bitDepth, withPalette] = [8, 3];
  const header = Buffer.from([...Buffer.alloc(8), bitDepth, withPalette, 0, 0, 0]);
  header.writeUInt32BE(SIZE, 0);
  header.writeUInt32BE(SIZE, 4);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('PLTE', Buffer.from(palette.flat())),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export function showIcon({ settings }: CardContext): HttpResponse {
  const body = drawPlate(settings.color).toString('base64');
  return { statusCode: 200, headers: headersFor('image/png'), body, isBase64Encoded: true };
}

export function showManifest({ program, settings: { color, iconUrl } }: CardContext): HttpResponse {
  const manifest = {
    name: program.name,
    start_url: PATHS.home,
    scope: PATHS.home,
    display: 'minimal-ui',
    theme_color: color,
    background_color: color,
    icons: [
      { src: iconUrl ?? PATHS.icon, sizes: `${SIZE}x${SIZE}`, purpose: iconUrl ? 'any' : 'any maskable' },
    ],
  };
  return {
    statusCode: 200,
    headers: headersFor('application/manifest+json'),
    body: JSON.stringify(manifest),
  };
}

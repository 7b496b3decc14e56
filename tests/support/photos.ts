import sharp from "sharp";

export const CAMERA = "Pocket Camera 9";

/** 600 by 400 with a red left half, to be turned a quarter clockwise, and tagged with where it was taken. */
export function phonePhoto() {
  const red = { create: { width: 300, height: 400, channels: 3, background: "#d33" } };
  return sharp({ create: { width: 600, height: 400, channels: 3, background: "#36c" } })
    .composite([{ input: red, left: 0, top: 0 }])
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Model: CAMERA }, IFD3: { GPSLatitudeRef: "N", GPSLatitude: "47/1 31/1 43/1" } })
    .jpeg()
    .toBuffer();
}

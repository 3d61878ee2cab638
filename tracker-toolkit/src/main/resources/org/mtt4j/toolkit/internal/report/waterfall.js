// The power of a recording, by bearing and time.

function waterfallImage(waterfall) {
  const power = atob(waterfall.power);
  const image = document.createElement("canvas");
  image.width = Math.max(1, power.length / waterfall.bearings);
  image.height = waterfall.bearings;
  const pixels = new ImageData(image.width, image.height);
  for (let i = 0; i < power.length; i++) {
    const level = (power.charCodeAt(i) / 255) ** 3;  // The key in page.css has the same colours.
    const at = 4 * ((image.height - 1 - i % image.height) * image.width + Math.floor(i / image.height));
    pixels.data.set([250 - 5 * level, 250 - 75 * level, 252 - 200 * level, 255], at);
  }
  image.getContext("2d").putImageData(pixels, 0, 0);
  return image;
}

function drawWaterfall(pen, box, scene) {
  const {from, to, low, high} = scene.waterfall;
  scene.image ??= waterfallImage(scene.waterfall);
  const half = scene.image.width > 1 ? (to - from) / (scene.image.width - 1) / 2 : 1;
  const [left, top] = [box.toX(from - half), box.toY(high)];
  pen.drawImage(scene.image, left, top, box.toX(to + half) - left, box.toY(low) - top);
}

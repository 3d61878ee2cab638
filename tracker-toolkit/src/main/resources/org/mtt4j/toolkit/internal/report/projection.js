// From the map to the globe: the inverse of the tracker's stereographic projection of WGS 84.

const SQUARED_ECCENTRICITY = 0.00669437999014;
const RADIANS = Math.PI / 180;

function conformalLatitude(latitude) {
  const eccentricity = Math.sqrt(SQUARED_ECCENTRICITY);
  const sine = Math.sin(latitude);
  return Math.asin(Math.tanh(Math.atanh(sine) - eccentricity * Math.atanh(eccentricity * sine)));
}

/** Latitude and longitude in degrees. The longitude goes on past 180. */
function unproject([centreLatitude, centreLongitude], x, y) {
  const centre = conformalLatitude(RADIANS * centreLatitude);
  const diameter = 2 * 6378137 * Math.cos(RADIANS * centreLatitude) / Math.cos(centre)
    / Math.sqrt(1 - SQUARED_ECCENTRICITY * Math.sin(RADIANS * centreLatitude) ** 2);
  const [u, v] = [x / diameter, y / diameter];
  const outward = (1 - u * u - v * v) * Math.cos(centre) - 2 * v * Math.sin(centre);
  const up = (1 - u * u - v * v) * Math.sin(centre) + 2 * v * Math.cos(centre);
  const conformal = Math.atan2(up, Math.hypot(2 * u, outward));
  let latitude = conformal;
  for (let i = 0; i < 4; i++) latitude += conformal - conformalLatitude(latitude);
  return [latitude / RADIANS, centreLongitude + Math.atan2(2 * u, outward) / RADIANS];
}

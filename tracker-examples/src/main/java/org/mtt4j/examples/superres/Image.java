package org.mtt4j.examples.superres;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.apache.commons.math3.complex.Complex;
import org.jtransforms.fft.DoubleFFT_2D;

/** A grey image with values of about 0 to 255, taken as periodic. Immutable. */
public final class Image {
    /** The most pixels that a file may hold. */
    private static final long MOST_PIXELS = 1 << 22;

    private final int width;
    private final int height;
    private final double[] pixels;

    /** From the value at each x and y. */
    public Image(int width, int height, DoubleBinaryOperator value) {
        if (width < 2 || height < 2) {
            throw new IllegalArgumentException("an image needs at least 2 x 2 pixels");
        }
        this.width = width;
        this.height = height;
        pixels = IntStream.range(0, width * height)
                .mapToDouble(i -> value.applyAsDouble(i % width, Math.floorDiv(i, width)))
                .toArray();
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public double at(double x, double y) {
        return pixels[((int) y) * width + (int) x];
    }

    /** Reads a PNG file; colour becomes luma. */
    public static Image read(Path path) {
        try (ImageInputStream in = new FileImageInputStream(path.toFile())) {
            ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
            reader.setInput(in);
            if ((long) reader.getWidth(0) * reader.getHeight(0) > MOST_PIXELS) {
                throw new IOException("a frame may have at most " + MOST_PIXELS + " pixels");
            }
            BufferedImage picture = reader.read(0);
            return new Image(picture.getWidth(), picture.getHeight(), (x, y) -> luma(picture, (int) x, (int) y));
        } catch (IOException e) {
            throw new IllegalArgumentException(path + ": cannot be read as PNG: " + e.getMessage(), e);
        }
    }

    /** Grey samples are taken as they are, since getRGB would apply a gamma to them. */
    private static double luma(BufferedImage picture, int x, int y) {
        if (picture.getColorModel().getNumColorComponents() == 1) {
            return picture.getRaster().getSample(x, y, 0)
                    * 255.0
                    / ((1 << picture.getColorModel().getComponentSize(0)) - 1);
        }
        int rgb = picture.getRGB(x, y);
        return 0.299 * (rgb >> 16 & 255) + 0.587 * (rgb >> 8 & 255) + 0.114 * (rgb & 255);
    }

    /** Writes 8-bit grey PNG, whole or not at all. */
    public Path write(Path path) {
        BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        picture.getRaster()
                .setPixels(
                        0,
                        0,
                        width,
                        height,
                        Arrays.stream(pixels)
                                .mapToInt(pixel -> (int) Math.round(Math.max(0, Math.min(255, pixel))))
                                .toArray());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(picture, "png", bytes);
            Files.createDirectories(path.toAbsolutePath().getParent());
            Path part = path.resolveSibling(path.getFileName() + ".part");
            try {
                Files.move(Files.write(part, bytes.toByteArray()), path, StandardCopyOption.REPLACE_EXISTING);
            } finally {
                Files.deleteIfExists(part);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }

        return path;
    }

    /** The peak signal-to-noise ratio against the truth, in dB for a peak of 255. */
    public double psnr(Image truth) {
        return 10
                * Math.log10(255.0
                        * 255
                        * pixels.length
                        / IntStream.range(0, pixels.length)
                                .mapToDouble(i -> Math.pow(pixels[i] - truth.pixels[i], 2))
                                .sum());
    }

    public double deviation() {
        double mean = Arrays.stream(pixels).average().orElseThrow();
        return Math.sqrt(Arrays.stream(pixels)
                .map(pixel -> (pixel - mean) * (pixel - mean))
                .average()
                .orElseThrow());
    }

    /** The DFT, as a function of the two frequencies in cycles per image; they wrap. */
    public Transform transform() {
        double[] values = Arrays.copyOf(pixels, 2 * pixels.length);
        new DoubleFFT_2D(height, width).realForwardFull(values);
        return (m, n) -> {
            int at = 2 * (Math.floorMod(n, height) * width + Math.floorMod(m, width));
            return new Complex(values[at], values[at + 1]);
        };
    }

    /** A two-dimensional spectrum. */
    @FunctionalInterface
    public interface Transform {
        Complex at(int m, int n);
    }

    /** The real part of the inverse DFT. The spectrum is asked for frequencies from minus half the size on. */
    public static Image of(int width, int height, Transform spectrum) {
        double[] values = new double[2 * width * height];
        for (int i = 0; i < width * height; i++) {
            Complex value = spectrum.at(
                    (i % width + width / 2) % width - width / 2, (i / width + height / 2) % height - height / 2);
            values[2 * i] = value.getReal();
            values[2 * i + 1] = value.getImaginary();
        }
        new DoubleFFT_2D(height, width).complexInverse(values, true);
        return new Image(width, height, (x, y) -> values[2 * (((int) y) * width + (int) x)]);
    }

    /** With each frequency multiplied by this gain. */
    public Image filtered(Transform gain) {
        Transform own = transform();
        return of(width, height, (m, n) -> own.at(m, n).multiply(gain.at(m, n)));
    }

    /** Undoes a blur with this frequency response by H* / (|H|² + damping). */
    public Image deblurred(Transform blur, double damping) {
        return filtered((m, n) ->
                blur.at(m, n).conjugate().divide(Math.pow(blur.at(m, n).abs(), 2) + damping));
    }

    /** Twice the size, by padding the spectrum with zeros. */
    public Image interpolated() {
        Transform own = transform();
        return of(
                2 * width,
                2 * height,
                (m, n) -> 2 * m >= -width && 2 * m < width && 2 * n >= -height && 2 * n < height
                        ? own.at(m, n).multiply(4)
                        : Complex.ZERO);
    }
}

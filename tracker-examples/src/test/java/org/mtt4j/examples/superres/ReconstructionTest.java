package org.mtt4j.examples.superres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mtt4j.testing.Close;

class ReconstructionTest {
    private static final Image SCENE = SuperResolution.scene();
    private static final List<Shift> SHIFTS = SuperResolution.shifts(8, new Random(1));

    private static List<Image> frames(List<Shift> shifts) {
        return shifts.stream()
                .map(shift -> SuperResolution.frame(SCENE, shift, 0, new Random(2)))
                .toList();
    }

    /** The frames obey equations (2) and (3) of Bose's reprint on super-resolution. */
    @Test
    void withoutNoiseEveryMethodIsExact() {
        Reconstruction exact = new Reconstruction(frames(SHIFTS), SHIFTS);
        assertThat(List.of(
                        exact.leastSquares(),
                        exact.totalLeastSquares(0.01, 1),
                        exact.recursiveTotalLeastSquares(0.01, 1)))
                .allSatisfy(image -> assertThat(image.psnr(SCENE)).isGreaterThan(100));
    }

    @Test
    void shiftsOfSeveralPixelsAreFoundFromPngFiles(@TempDir Path folder) {
        List<Image> frames = frames(List.of(new Shift(0, 0), new Shift(3.3, -5.6))).stream()
                .map(frame -> Image.read(frame.write(folder.resolve("frame.png"))))
                .toList();
        Shift found = Shift.between(frames.get(0), frames.get(1));
        Close.assertClose(new double[] {found.x(), found.y()}, new double[] {3.3, -5.6}, 0.06, 0);
        assertThat(frames.get(0).psnr(frames(SHIFTS).get(0))).isGreaterThan(55);
    }

    @Test
    void unusableFramesGetTheirCause() {
        List<Image> frames = frames(SHIFTS);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Reconstruction(frames.subList(0, 3)))
                .withMessageContaining("at least 4 frames");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Reconstruction(
                        Stream.concat(frames.stream(), Stream.of(SCENE)).toList()))
                .withMessageContaining("frame 9 is 64 x 64");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Reconstruction(Collections.nCopies(5, frames.get(1))))
                .withMessageContaining("shifts are equal");
    }
}

package org.mtt4j.core.internal.tracking;

import java.util.List;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;

/**
 * An expectation that gives the moments of a mixture of updates at once, with no state per detection.
 *
 * @param <S> the filter's state
 */
public interface Blending<S> extends Expectation<S> {
    /**
     * The merge of the prior with this weight, and of the update by each detection with its own. The weights need not
     * sum to 1.
     */
    S blend(double missWeight, List<Detection> detections, double[] weights);

    /** One value of the expected measurement. */
    double centre(int index);
}

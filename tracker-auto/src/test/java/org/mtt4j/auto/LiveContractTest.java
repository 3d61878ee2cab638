package org.mtt4j.auto;

import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Tracker;
import org.mtt4j.testing.TrackerContract;

/** With nothing given: the tracker finds the motion itself, so it leaves the contract's filter aside. */
class LiveContractTest extends TrackerContract {
    @Override
    protected Tracker tracker(Filter<Gaussian> filter, int threads) {
        return AutoTracker.builder().threads(threads).keepHistory().live();
    }

    @Override
    protected boolean approximatesACrowd() {
        return false;
    }
}

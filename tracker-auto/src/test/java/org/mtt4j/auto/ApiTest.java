package org.mtt4j.auto;

import org.mtt4j.testing.ApiContract;

class ApiTest extends ApiContract {
    @Override
    protected String module() {
        return "auto";
    }
}

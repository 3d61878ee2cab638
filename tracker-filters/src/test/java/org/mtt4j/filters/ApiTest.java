package org.mtt4j.filters;

import org.mtt4j.testing.ApiContract;

class ApiTest extends ApiContract {
    @Override
    protected String module() {
        return "filters";
    }
}

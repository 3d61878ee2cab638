package org.mtt4j.core;

import org.mtt4j.testing.ApiContract;

class ApiTest extends ApiContract {
    @Override
    protected String module() {
        return "core";
    }
}

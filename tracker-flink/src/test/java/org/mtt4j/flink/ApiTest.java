package org.mtt4j.flink;

import org.mtt4j.testing.ApiContract;

class ApiTest extends ApiContract {
    @Override
    protected String module() {
        return "flink";
    }
}

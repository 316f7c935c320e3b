package com.example.coco;

import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.contracts.AdapterContract;

class BoardTest extends AdapterContract {
    @Override
    protected AdapterModel model() {
        return new CocoBoardModel();
    }
}

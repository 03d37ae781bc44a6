tranca_suite(model tranca_model)

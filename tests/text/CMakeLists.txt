keyline_tests(text keyline_text)

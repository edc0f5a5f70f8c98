osdkit_add_test(screens_test SOURCES screen_stream_test.cc DEPS osdkit::host osdkit::screens)

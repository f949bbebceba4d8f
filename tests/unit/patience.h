#ifndef EULBFS_TESTS_PATIENCE_H
#define EULBFS_TESTS_PATIENCE_H

// The one time limit, in seconds, of every test that could hang. Criterion's runner leaks, and so
// fails under the sanitizers, when tests with different limits run side by side.
enum { PATIENCE = 240 };

#endif

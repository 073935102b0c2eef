/* The progress callback and the time limit stop a call, leak nothing, and leave its handles usable. */
#include "support.h"

#include <pthread.h>
#include <unistd.h>

typedef struct {
  pthread_t caller;
  unsigned calls, allowed;
} watch;

static int32_t count_down(void *data, uint64_t elapsed_milliseconds) {
  watch *w = data;
  (void)elapsed_milliseconds;
  CHECK(pthread_equal(pthread_self(), w->caller));
  CHECK(w->calls <= w->allowed);
  return w->calls++ == w->allowed;
}

/* Makes sure that a limit of one millisecond passes, however fast the machine. */
static int32_t dawdle(void *data, uint64_t elapsed_milliseconds) {
  (void)data;
  (void)elapsed_milliseconds;
  return usleep(2000);
}

/* Here the stop unwinds out of the arithmetic, which must leak nothing either. */
static void stop_within_one_inversion(tgcd_options *options) {
  tgcd_ring *ring = ring_of("GF(65537)[a,b]/(a^32-a-1, b^32-(a+b+1)^31)[x]");
  tgcd_poly *c, *inverse = NULL;
  OK(tgcd_poly_parse(&c, ring, "(a+b+2)^62"));
  for (unsigned allowed = 0; allowed < 3; allowed++) {
    watch w = {pthread_self(), 0, allowed};
    OK(tgcd_options_set_progress(options, count_down, &w));
    FAILS(TGCD_CANCELLED, tgcd_inverse(&inverse, c, options));
    CHECK(inverse == NULL);
  }
  OK(tgcd_options_set_progress(options, NULL, NULL));
  tgcd_poly_free(c);
  tgcd_ring_free(ring);
}

int main(void) {
  /* Each takes tens of milliseconds, so that the callback is sure to be called. */
  const shape shapes[] = {
      {"Z[x]", 500, 4000},
      {"Q[a,b]/(a^3-a-1, b^2-a-2)[x]", 80, 2000},
      {"Q[a]/(a^2-2)[x,y]", 24, 1000},
      {"GF(1000003)[x]", 30000, 20},
  };
  tgcd_options *options;
  OK(tgcd_options_new(&options));
  for (size_t i = 0; i < LENGTH(shapes); i++) {
    problem p = planted(shapes[i]);
    for (size_t threads = 1; threads <= 2; threads++) {
      OK(tgcd_options_set_threads(options, threads));
      /* Cancel at ever later points of the gcd until it finishes, and early in the other operations. */
      for (operation which = GCD; which < OPERATIONS; which++) {
        unsigned cancelled = 0;
        for (unsigned allowed = 0; allowed == 0 || which == GCD; allowed = 3 * allowed + 1) {
          watch w = {pthread_self(), 0, allowed};
          OK(tgcd_options_set_progress(options, count_down, &w));
          tgcd_status status = perform(which, p, options);
          if (status == TGCD_NOT_APPLICABLE && which >= XGCD) break;
          FAILS(w.calls > allowed ? TGCD_CANCELLED : TGCD_OK, status);
          if (status == TGCD_OK) break;
          cancelled++;
        }
        CHECK(cancelled > 0 || which > CGCD);
      }
    }
    OK(tgcd_options_set_threads(options, 1));
    OK(tgcd_options_set_progress(options, dawdle, NULL));
    OK(tgcd_options_set_time_limit(options, 1));
    FAILS(TGCD_TIMED_OUT, perform(GCD, p, options));
    OK(tgcd_options_set_progress(options, NULL, NULL));
    OK(tgcd_options_set_time_limit(options, 0));
    solve(p, options);
    problem_free(p);
  }

  stop_within_one_inversion(options);

  /* Without the limit, this text would take minutes. */
  tgcd_ring *ring = ring_of("Z[x,y,z,w]");
  tgcd_poly *f = NULL;
  OK(tgcd_options_set_time_limit(options, 1));
  FAILS(TGCD_TIMED_OUT, tgcd_poly_parse_with(&f, ring, "(x+y+z+w+1)^40*(x-y+z-w+2)^40", options));
  tgcd_ring_free(ring);
  tgcd_options_free(options);
  return 0;
}

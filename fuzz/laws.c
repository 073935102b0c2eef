/* What must hold of every result, whatever the input. */
#include "fuzz.h"

enum { MEMORY = 1 << 20, POLLS = 8, MOST_NUMBERS = 1024 };

static unsigned polls;
static tgcd_options *bounds;

static int32_t exhausted(void *data, uint64_t elapsed_milliseconds) {
  (void)data;
  (void)elapsed_milliseconds;
  return ++polls > POLLS;
}

tgcd_options *bounded_options(void) {
  tgcd_options *options;
  OK(tgcd_options_new(&options));
  OK(tgcd_options_set_limit(options, TGCD_LIMIT_MEMORY, MEMORY));
  OK(tgcd_options_set_limit(options, TGCD_LIMIT_DIMENSION, 64));
  OK(tgcd_options_set_progress(options, exhausted, NULL));
  return options;
}

/* The options of the calls that check another. */
static const tgcd_options *plain(void) {
  if (!bounds) bounds = bounded_options();
  return bounds;
}

int attempt(tgcd_status status, const char *what, const char *file, int line) {
  polls = 0;
  check_status(status == TGCD_INTERNAL_ERROR ? TGCD_OK : status, status, what, file, line);
  return status == TGCD_OK;
}

int demand(tgcd_status status, const char *what, const char *file, int line) {
  if (status != TGCD_LIMIT_EXCEEDED && status != TGCD_CANCELLED) check_status(TGCD_OK, status, what, file, line);
  return attempt(status, what, file, line);
}

static size_t term_count(const tgcd_poly *f) {
  size_t count;
  OK(tgcd_poly_term_count(&count, f));
  return count;
}

static size_t of_ring(tgcd_status (*query)(size_t *, const tgcd_ring *), const tgcd_poly *f) {
  tgcd_ring *ring;
  size_t value;
  OK(tgcd_poly_ring(&ring, f));
  OK(query(&value, ring));
  tgcd_ring_free(ring);
  return value;
}

/* NULL stands for a value that was beyond the bounds. */
static tgcd_poly *product(const tgcd_poly *f, const tgcd_poly *g) {
  tgcd_poly *h = NULL;
  if (f && g) MUST(tgcd_poly_multiply(&h, f, g, plain()));
  return h;
}

#define CHECK_EQUAL(made, expected) (CHECK(!(made) || equal(made, expected)), tgcd_poly_free(made))

/* As TRY, and a zero divisor must come with a proper factor of a defining polynomial of f's ring. */
static int in_tower(tgcd_status status, const tgcd_poly *f) {
  int succeeded = TRY(status);
  if (status != TGCD_ZERO_DIVISOR) return succeeded;
  tgcd_poly *factor, *defining, *quotient = NULL;
  tgcd_ring *ring;
  size_t level;
  int64_t degree, whole;
  OK(tgcd_last_zero_divisor(&level, &factor));
  OK(tgcd_poly_ring(&ring, f));
  OK(tgcd_ring_defining_polynomial(&defining, ring, level));
  OK(tgcd_poly_degree(&degree, factor, 0));
  OK(tgcd_poly_degree(&whole, defining, 0));
  CHECK(0 < degree && degree < whole);
  MUST(tgcd_poly_divide(&quotient, defining, factor, plain()));
  tgcd_poly_free(quotient);
  tgcd_poly_free(defining);
  tgcd_poly_free(factor);
  tgcd_ring_free(ring);
  return 0;
}

void check_text(const tgcd_poly *f) {
  tgcd_ring *ring, *again = NULL;
  tgcd_poly *read = NULL;
  char *ring_text, *text = NULL;
  if (!TRY(tgcd_poly_ring(&ring, f))) return;
  OK(tgcd_ring_to_string(&ring_text, ring));
  if (MUST(tgcd_ring_parse_with(&again, ring_text, plain())) && MUST(tgcd_poly_to_string(&text, f))) {
    MUST(tgcd_poly_parse_with(&read, again, text, plain()));
  }
  CHECK_EQUAL(read, f);
  tgcd_string_free(text);
  tgcd_string_free(ring_text);
  tgcd_ring_free(again);
  tgcd_ring_free(ring);
}

void check_terms(const tgcd_poly *f, tgcd_flags flags) {
  if (!f) return;
  size_t terms = term_count(f), count = terms * of_ring(tgcd_ring_dimension, f);
  if (count > MOST_NUMBERS || terms * of_ring(tgcd_ring_variable_count, f) > MOST_NUMBERS) return;
  static uint64_t exponents[MOST_NUMBERS];
  static mpz_srcptr views[MOST_NUMBERS], below;
  static mpq_t fractions[MOST_NUMBERS];
  tgcd_ring *ring;
  tgcd_poly *viewed = NULL, *copied = NULL;
  OK(tgcd_poly_ring(&ring, f));
  OK(tgcd_poly_view(exponents, views, &below, f, terms));
  MUST(tgcd_poly_from_mpz(&viewed, ring, terms, exponents, views, 0, below, flags | TGCD_POINTERS, plain()));
  CHECK_EQUAL(viewed, f);
  for (size_t i = 0; i < count; i++) mpq_init(fractions[i]);
  OK(tgcd_poly_to_mpq(exponents, fractions, f, terms, 0, 0));
  MUST(tgcd_poly_from_mpq(&copied, ring, terms, exponents, fractions, 0, flags, plain()));
  CHECK_EQUAL(copied, f);
  for (size_t i = 0; i < count; i++) mpq_clear(fractions[i]);
  tgcd_ring_free(ring);
}

void check_gcd(const tgcd_poly *f, const tgcd_poly *g, const tgcd_options *options) {
  tgcd_poly *h[3] = {NULL, NULL, NULL}, *normal = NULL, *reference = NULL;
  if (!in_tower(tgcd_cofactors(h, h + 1, h + 2, f, g, options), f)) {
    CHECK(!h[0] && !h[1] && !h[2]);
    return;
  }
  tgcd_poly *first = product(h[0], h[1]), *second = product(h[0], h[2]);
  CHECK_EQUAL(first, f);
  CHECK_EQUAL(second, g);
  /* Euclid shares no code with the modular method. Where it does not apply, the default will do. */
  tgcd_options *euclid = bounded_options();
  OK(tgcd_options_set_algorithm(euclid, TGCD_ALGORITHM_EUCLID));
  if (in_tower(tgcd_gcd(&normal, h[0], h[0], plain()), f)) {
    if (!in_tower(tgcd_gcd(&reference, g, f, euclid), f)) in_tower(tgcd_gcd(&reference, g, f, plain()), f);
    CHECK_EQUAL(reference, normal);
  }
  tgcd_options_free(euclid);
  tgcd_poly_free(normal);
  for (int i = 0; i < 3; i++) tgcd_poly_free(h[i]);
}

/* The image of f in the component of h must be a multiple of h. */
static void check_component(const tgcd_poly *h, const tgcd_poly *f) {
  tgcd_ring *component;
  tgcd_poly *image = NULL, *quotient = NULL;
  char *text = NULL;
  OK(tgcd_poly_ring(&component, h));
  if (MUST(tgcd_poly_to_string(&text, f)) && MUST(tgcd_poly_parse_with(&image, component, text, plain()))) {
    if (term_count(image) > 0) MUST(tgcd_poly_divide(&quotient, image, h, plain()));
  }
  tgcd_poly_free(quotient);
  tgcd_poly_free(image);
  tgcd_string_free(text);
  tgcd_ring_free(component);
}

void check_cgcd(const tgcd_poly *f, const tgcd_poly *g, const tgcd_options *options) {
  tgcd_list *list;
  size_t length, dimension = 0;
  tgcd_status status = tgcd_cgcd(&list, f, g, options);
  CHECK(status != TGCD_ZERO_DIVISOR);
  if (!TRY(status)) return;
  OK(tgcd_list_length(&length, list));
  for (size_t i = 0; i < length; i++) {
    tgcd_poly *h;
    OK(tgcd_list_poly(&h, list, i));
    dimension += of_ring(tgcd_ring_dimension, h);
    check_component(h, f);
    check_component(h, g);
    tgcd_poly_free(h);
  }
  CHECK(dimension == of_ring(tgcd_ring_dimension, f));
  tgcd_list_free(list);
}

void check_xgcd(const tgcd_poly *f, const tgcd_poly *g, const tgcd_options *options) {
  tgcd_poly *h[3], *sum = NULL, *resultant = NULL;
  if (!in_tower(tgcd_xgcd(h, h + 1, h + 2, f, g, options), f)) return;
  tgcd_poly *first = product(h[1], f), *second = product(h[2], g);
  if (first && second) MUST(tgcd_poly_add(&sum, first, second, plain()));
  CHECK_EQUAL(sum, h[0]);
  int64_t degree;
  OK(tgcd_poly_degree(&degree, h[0], 0));
  if (degree > 0 && MUST(tgcd_resultant(&resultant, f, g, plain()))) CHECK(term_count(resultant) == 0);
  tgcd_poly_free(resultant);
  tgcd_poly_free(first);
  tgcd_poly_free(second);
  for (int i = 0; i < 3; i++) tgcd_poly_free(h[i]);
}

void check_squarefree(const tgcd_poly *f, const tgcd_options *options) {
  tgcd_poly *whole;
  tgcd_list *list;
  size_t length;
  if (!in_tower(tgcd_squarefree(&whole, &list, f, options), f)) return;
  OK(tgcd_list_length(&length, list));
  for (size_t i = 0; i < length; i++) {
    tgcd_poly *factor, *power = NULL, *before = whole;
    uint64_t multiplicity;
    OK(tgcd_list_poly(&factor, list, i));
    OK(tgcd_list_multiplicity(&multiplicity, list, i));
    MUST(tgcd_poly_power(&power, factor, multiplicity, plain()));
    whole = product(before, power);
    tgcd_poly_free(before);
    tgcd_poly_free(power);
    tgcd_poly_free(factor);
  }
  CHECK_EQUAL(whole, f);
  tgcd_list_free(list);
}

void check_inverse(const tgcd_poly *f, const tgcd_options *options) {
  tgcd_poly *inverse;
  if (!in_tower(tgcd_inverse(&inverse, f, options), f)) return;
  tgcd_poly *one = product(f, inverse);
  if (one) CONSUME(one, "1");
  tgcd_poly_free(inverse);
}

package org.pcst.runtime;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** What a method found, before it is checked. */
record Outcome(
    List<String> nodes,
    List<Edge> edges,
    BigDecimal bound,
    Stop stop,
    Map<String, Number> statistics) {}

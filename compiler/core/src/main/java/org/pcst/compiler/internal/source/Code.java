package org.pcst.compiler.internal.source;

/** The kinds of diagnostic. An identifier that starts with W is a warning. */
public enum Code {
  UNREADABLE_FILE("E001"),
  NOT_TEXT("E002"),
  LIMIT_EXCEEDED("E003"),

  UNEXPECTED_TOKEN("E101"),
  UNKNOWN_STATEMENT("E102"),
  STRAY_CHARACTER("E103"),
  UNCLOSED("E104"),

  UNKNOWN_NODE("E201"),
  UNKNOWN_PARAMETER("E202"),
  UNKNOWN_FUNCTION("E203"),
  DUPLICATE("E204"),
  CIRCULAR_DEFINITION("E205"),
  NO_NODES("E206"),
  EMPTY_NAME("E207"),

  OUT_OF_RANGE("E301"),
  UNDEFINED_VALUE("E302"),
  WRONG_ARGUMENTS("E303"),
  BAD_QUOTA("E304"),

  UNKNOWN_METHOD("E401"),
  UNKNOWN_SOLVER("E402"),
  UNKNOWN_OPTION("E403"),
  BAD_OPTION("E404"),
  UNSUPPORTED_BY_METHOD("E405"),

  MALFORMED_GRAPH("E501"),
  UNSUPPORTED_GRAPH("E502"),

  INFEASIBLE("E601"),

  BAD_JAVA_NAME("E701"),

  LEGACY_ENCODING("W001"),
  PARALLEL_EDGE("W201"),
  SELF_LOOP("W202"),
  UNUSED_PROFITS("W203"),
  ISOLATED_NODE("W204"),
  REPEATED_MEMBER("W205"),
  UNUSED_PARAMETER("W206"),
  EMPTY_QUOTA("W301"),
  CHANGED_UNIT("W302"),
  ROUNDED_NUMBER("W303"),
  WRONG_COUNT("W501");

  private final String id;

  Code(String id) {
    this.id = id;
  }

  public String id() {
    return id;
  }

  public boolean isError() {
    return id.charAt(0) == 'E';
  }
}

package ilog.concert;

/** Any failure. */
public class IloException extends Exception {
  private static final long serialVersionUID = 1L;

  public IloException(String message) {
    super(message);
  }
}

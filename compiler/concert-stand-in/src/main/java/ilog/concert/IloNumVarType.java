package ilog.concert;

/** A class of constants, not an enum. */
public final class IloNumVarType {
  public static final IloNumVarType Float = new IloNumVarType();
  public static final IloNumVarType Int = new IloNumVarType();

  private IloNumVarType() {}
}

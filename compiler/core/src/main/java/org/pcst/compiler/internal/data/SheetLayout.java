package org.pcst.compiler.internal.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** A sheet's hidden rows, merged cells and formulas without a value. Rows count from 1. */
final class SheetLayout implements WorkbookArchive.Visitor {
  private static final int MAX_ROW = 1 << 20;
  private static final int MAX_ARRAY_FORMULAS = 100;
  private static final int MAX_COLUMN_LETTERS = 3;
  private static final Set<String> TEXT_TYPES = Set.of("str", "inlineStr");

  private final boolean awaitsCalculation;
  private final BitSet hidden = new BitSet();
  private final List<CellRangeAddress> merged = new ArrayList<>();
  private final Set<CellAddress> uncalculated = new HashSet<>();
  private boolean hasResult;
  private boolean hasDateAsText;
  private int arrayFormulas;
  private int row;
  private String cell = "";
  private boolean isText;
  private boolean isFormula;

  /**
   * Starts before a sheet's first element.
   *
   * @param awaitsCalculation whether the workbook asks to be calculated when it is opened
   */
  SheetLayout(boolean awaitsCalculation) {
    this.awaitsCalculation = awaitsCalculation;
  }

  @Override
  public void start(XMLStreamReader element) throws XMLStreamException {
    switch (element.getLocalName()) {
      case "row" -> startRow(element);
      case "c" -> startCell(element);
      case "f" -> {
        arrayFormulas += WorkbookArchive.attribute(element, "t").equals("array") ? 1 : 0;
        isFormula = !cell.isEmpty();
        if (isFormula && !isText) {
          uncalculated.add(new CellAddress(cell));
        }
      }
      case "v" -> {
        String value = isFormula ? element.getElementText() : "";
        if (!value.isEmpty()) {
          uncalculated.remove(new CellAddress(cell));
          hasResult |= !value.equals("0");
        }
      }
      case "mergeCell" ->
          merged.add(CellRangeAddress.valueOf(WorkbookArchive.attribute(element, "ref")));
      default -> {}
    }
  }

  private void startRow(XMLStreamReader element) throws XMLStreamException {
    String number = WorkbookArchive.attribute(element, "r");
    row = number.isEmpty() ? row + 1 : Integer.parseInt(number);
    if (row < 1 || row > MAX_ROW) {
      throw new XMLStreamException("no sheet has row " + row);
    }
    hidden.set(row, WorkbookArchive.isOn(element, "hidden"));
  }

  private void startCell(XMLStreamReader element) throws XMLStreamException {
    cell = WorkbookArchive.attribute(element, "r");
    if (cell.length() > MAX_COLUMN_LETTERS && !Character.isDigit(cell.charAt(MAX_COLUMN_LETTERS))) {
      throw new XMLStreamException("no sheet has cell " + cell);
    }
    String type = WorkbookArchive.attribute(element, "t");
    hasDateAsText |= type.equals("d");
    isText = TEXT_TYPES.contains(type);
    isFormula = false;
  }

  /** Returns whether the library can read it without {@link PlainWorkbook}. */
  boolean isPlain() {
    return !hasDateAsText && arrayFormulas <= MAX_ARRAY_FORMULAS;
  }

  boolean isHidden(int number) {
    return hidden.get(number);
  }

  List<CellRangeAddress> merged() {
    return merged;
  }

  /** Some programs that cannot calculate store 0 for every formula, and others nothing. */
  boolean lacksValue(CellAddress formula, String stored) {
    return uncalculated.contains(formula)
        || (awaitsCalculation && !hasResult && stored.equals("0"));
  }
}

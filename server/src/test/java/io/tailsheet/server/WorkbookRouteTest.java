package io.tailsheet.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class WorkbookRouteTest {
  private static final String ROUTE = "/v1/workbooks/recalculate";

  @RegisterExtension static final LocalServer SERVER = new LocalServer();

  /** Returns a workbook with formulas along its first row, each with -1 as its saved value. */
  static XSSFWorkbook withFormulas(String... formulas) {
    XSSFWorkbook book = new XSSFWorkbook();
    XSSFRow row = book.createSheet("Risk").createRow(0);
    for (int i = 0; i < formulas.length; i++) {
      row.createCell(i).setCellValue(-1);
      row.getCell(i).getCTCell().addNewF().setStringValue(formulas[i]);
    }
    return book;
  }

  /** Returns a workbook that takes minutes to recalculate. */
  static byte[] endless() throws IOException {
    String formula = "IFERROR(_xll.MC_VAR(B2:B2000,0.05,0.2,,,\"paths=100000000\"),0)";
    Workbook book = withFormulas(formula);
    for (int row = 1; row < 2000; row++) {
      book.getSheetAt(0).createRow(row).createCell(1).setCellValue(row);
    }
    return bytes(book);
  }

  /** Returns a small file with so many cells, which POI would be slow to write too. */
  static byte[] withNumbers(int cells) throws IOException {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder();
    for (int row = 1; row <= cells / 100; row++) {
      rows.append("<row r=\"").append(row).append("\">");
      for (int tens = 0; tens < 10; tens++) {
        rows.append(("<c><v>" + random.nextInt(100) + "</v></c>").repeat(10));
      }
      rows.append("</row>");
    }
    XSSFWorkbook empty = new XSSFWorkbook();
    empty.createSheet();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(bytes(empty)));
        ZipOutputStream out = new ZipOutputStream(file)) {
      for (ZipEntry part; (part = in.getNextEntry()) != null; ) {
        out.putNextEntry(new ZipEntry(part.getName()));
        String xml = new String(in.readAllBytes(), UTF_8);
        out.write(
            xml.replace("<sheetData/>", "<sheetData>" + rows + "</sheetData>").getBytes(UTF_8));
      }
    }
    return file.toByteArray();
  }

  static byte[] bytes(Workbook book) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    book.write(out);
    return out.toByteArray();
  }

  private static Row firstRow(Http.Answer answer) throws IOException {
    assertEquals(200, answer.status(), answer.text());
    return WorkbookFactory.create(new ByteArrayInputStream(answer.response().body()))
        .getSheetAt(0)
        .getRow(0);
  }

  @Test
  void aWorkbookComesBackRecalculatedAndLeavesNoFile() throws Exception {
    List<Path> before = uploads();
    Http.Answer answer =
        SERVER
            .http()
            .post(ROUTE, bytes(withFormulas("_xll.CREDIT_VAR({10;20;100},0.02,0)", "A1*2", "1/0")));
    assertEquals(200, firstRow(answer).getCell(1).getNumericCellValue(), 1e-9);
    assertEquals("1", answer.header("Tailsheet-Errors"));
    assertEquals("0", answer.header("Tailsheet-Not-Recalculated"));
    Http.await("the upload to be deleted", () -> before.containsAll(uploads()));
  }

  private static List<Path> uploads() {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      return files.filter(file -> file.toString().endsWith(".upload")).toList();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void linksToFilesAndAddressesAreNotFollowed(@TempDir Path folder) throws Exception {
    Path secret = folder.resolve("secret.xlsx");
    XSSFWorkbook other = withFormulas("4242");
    other.getSheetAt(0).getRow(0).getCell(0).setCellValue(4242);
    Files.write(secret, bytes(other));
    XSSFWorkbook book =
        withFormulas(
            "[1]Risk!A1",
            "INDIRECT(\"'[" + secret + "]Risk'!A1\")",
            "_xlfn.WEBSERVICE(\"" + SERVER.address() + "/health\")");
    book.linkExternalWorkbook(secret.toUri().toString(), other);
    Http.Answer answer = SERVER.http().post(ROUTE, bytes(book));
    firstRow(answer)
        .forEach(
            cell -> {
              if (cell.getCachedFormulaResultType() != CellType.ERROR) {
                assertEquals(-1, cell.getNumericCellValue(), cell.getCellFormula());
              }
            });
    assertNotEquals("0", answer.header("Tailsheet-Not-Recalculated"));
    assertEquals(0, SERVER.http().metric("tailsheet_request_seconds_count{route=\"GET /health\""));
  }

  @Test
  void whatIsNoWorkbookIsRefused() throws IOException {
    byte[] whole = bytes(withFormulas("1"));
    Http.Answer answer = SERVER.http().post(ROUTE, Arrays.copyOf(whole, whole.length / 2));
    assertEquals(422, answer.status());
    assertTrue(answer.message().contains("truncated"), answer.text());
    assertEquals(422, SERVER.http().post(ROUTE, "").status());
  }
}

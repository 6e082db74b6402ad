package io.tailsheet.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReportRouteTest {
  /** With rho 0, Yew defaults in 2% of years, and with another in less than 0.08%. */
  private static final String TAPE = "name,exposure,pd\nAsh,10,0.02\nElm,20,0.02\nYew,100,0.02\n";

  @RegisterExtension static final LocalServer SERVER = new LocalServer();

  private static String part(String disposition, String content) {
    return "--cut\r\nContent-Disposition: form-data; name="
        + disposition
        + "\r\n\r\n"
        + content
        + "\r\n";
  }

  private static Http.Answer form(String parts) {
    return SERVER
        .http()
        .post(
            "/v1/reports",
            parts.getBytes(UTF_8),
            "Content-Type",
            "multipart/form-data; boundary=cut");
  }

  private static Http.Answer plain(String query, String tape) {
    return SERVER.http().post("/v1/reports?" + query, tape.getBytes(UTF_8));
  }

  @Test
  void aTapeAsTheBodyGivesTheWorkbook() throws IOException {
    Http.Answer answer = plain("rho=0&title=Q3", TAPE);
    assertEquals("0", answer.header("Tailsheet-Errors"));
    assertEquals("1", answer.header("Tailsheet-Warnings")); // It has no lgd.
    try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(answer.response().body()))) {
      assertEquals("Q3", book.getSheetAt(0).getRow(0).getCell(0).getStringCellValue());
    }
  }

  @Test
  void aFormCarriesThePreviousTapeEvenAcrossBlocks() {
    JsonNode report =
        form(part("tape; filename=\"与信.csv\"", TAPE + "\n".repeat(100_000))
                + part("previous; filename=old.csv", TAPE.replace("100", "70"))
                + part("rho", "0")
                + part("format", "json")
                + "--cut--\r\n")
            .json();
    assertTrue(report.path("about").asText().startsWith("与信.csv"), report.toString());
    assertEquals(100, report.at("/tables/0/rows/2/values/1").asDouble());
    assertEquals("+30.0", report.at("/tables/7/rows/3/text/3").asText());
  }

  @Test
  void aTapeThatAllowsNoReportStillShowsHowItWasRead() {
    String tape = TAPE.replace("Ash,10,0.02", "Ash,10,2");
    assertEquals(422, plain("", tape).status());
    assertTrue(plain("", tape).message().contains("the option \"pd_unit=percent\""));
    assertEquals(
        "[\"name\",\"exposure\",\"pd\"]",
        plain("format=reading", tape).json().path("headers").toString());
  }

  @Test
  void aWrongRequestIsRefusedByName() {
    assertTrue(plain("confidense=0.99", TAPE).message().contains("confidense"));
    assertTrue(plain("rho=0&rho=0.1", TAPE).message().contains("twice"));
    assertEquals(400, plain("format=pdf", TAPE).status());
    assertTrue(form(part("rho", "0") + "--cut--\r\n").message().contains("no file called tape"));
    // A form that is cut short must not pass for a shorter tape.
    assertEquals(400, form(part("tape; filename=t.csv", TAPE)).status());
    String unreadable =
        part("tape; filename=t.csv", TAPE) + part("previous; filename=o.pdf", "%PDF-1");
    assertTrue(form(unreadable + "--cut--\r\n").message().startsWith("previous cannot be used"));
  }
}

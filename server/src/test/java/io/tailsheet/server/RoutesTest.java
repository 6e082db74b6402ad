package io.tailsheet.server;

import static io.tailsheet.server.Servers.THREE_LOANS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import io.tailsheet.functions.Catalogue;
import io.tailsheet.functions.SheetFunction;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With rho 0, ASRF_VAR is the expected loss, which gives these tests their expected values. */
class RoutesTest {
  @RegisterExtension static final LocalServer SERVER = new LocalServer();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[[100, 300], 0.1, 0]",
        "[[[100], [300]], 0.1, 0]",
        "[[[100, 300]], '10%', 0, null, '']",
        "[[100, null, '300'], 0.1, 0]",
        "[[['EAD', 'PD', 'note'], [100, 0.25], [300, 0.05, true]], null, 0]",
        "[{'columns': [['exposure', 100, 300]], 'height': 1048576}, 0.1, 0]",
        "{'rho': 0, 'PD': 0.1, 'portfolio': [100, 300]}"
      })
  void everyWayToWriteTheArgumentsGivesTheSameValue(String arguments) {
    Http.Answer answer = SERVER.http().call("asrf_var", arguments);
    assertEquals(40, answer.json().path("value").asDouble(), 1e-9, answer.text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "422 | #NUM! | ASRF_VAR: pd in row 2 is 1.5 | {'args': [[1, 2], [0.1, 1.5], 0]}",
        "422 | #VALUE! | ASRF_VAR: portfolio is missing | ``",
        "422 | #N/A | unknown handle | {'args': ['PF:00', 0.1, 0]}",
        "422 | #DIV/0! | pd is the error #DIV/0! | {'args': [1, {'error': '#DIV/0!'}, 0]}",
        "422 | #VALUE! | is not in ASRF_VAR(portfolio | {'args': {'lg': 1}}",
        "422 | #VALUE! | pd is given twice | {'args': {'pd': 0.1, 'PD': 0.2}}",
        "400 | Bad Request | Duplicate field | {'args': {'pd': 0.1, 'pd': 0.2}}",
        "400 | Bad Request | line 1, column 15 | {'args': [[NaN]]}",
        "400 | Bad Request | below 1.8E308 | {'args': [[1e999]]}",
        "400 | Bad Request | end-of-input | {'args': [[1, 2",
        "400 | Bad Request | expected a row | {'args': [[[1], 2]]}",
        "400 | Bad Request | expected a cell | {'args': [[1, [2]]]}",
        "400 | Bad Request | the header first | {'args': [[{'exposure': 1}]]}",
        "400 | Bad Request | expected { | {'arguments': []}",
        "400 | Bad Request | the end of the body | {'args': []} {}",
        "409 | Conflict | in full | {'args': [{'kept': 'abc'}]}"
      })
  void aWrongCallSaysWhatToChange(int status, String error, String words, String body) {
    Http.Answer answer = SERVER.http().post("/v1/functions/ASRF_VAR", body);
    assertEquals(status, answer.status(), answer.text());
    assertEquals(error, answer.json().path("error").asText());
    assertTrue(answer.message().contains(words), answer.text());
  }

  @Test
  void unknownFunctionsAndRoutesAreNotFound() {
    assertEquals("#NAME?", SERVER.http().call("CSP_VARR", "[]").json().path("error").asText());
    assertEquals(404, SERVER.http().call("CSP_VARR", "[]").status());
    assertEquals(405, SERVER.http().get("/v1/batch").status());
    for (String path : List.of("/pom.xml", "/page/page.js", "/simplelogger.properties")) {
      assertEquals(404, SERVER.http().get(path).status(), path);
    }
  }

  @Test
  void aCsvFileGivesTheHandleThatTheSameCellsDo() {
    byte[] csv = "与信額;PD (%)\r\n100;25,0\r\n300;5,0\r\n".getBytes(Charset.forName("Shift_JIS"));
    String handle =
        SERVER
            .http()
            .post("/v1/functions/PORTFOLIO", csv, "Content-Type", "text/csv")
            .json()
            .path("value")
            .asText();
    assertEquals(
        handle,
        SERVER
            .http()
            .call("PORTFOLIO", "[[['与信額', 'PD (%)'], [100, 25], [300, 5]]]")
            .json()
            .path("value")
            .asText());
    assertEquals(40, number("ASRF_VAR?rho=0&portfolio=" + handle), 1e-9);
    Http.Answer direct =
        SERVER
            .http()
            .post("/v1/functions/ASRF_VAR?rho=0", csv, "Content-Type", "text/csv; charset=x");
    assertEquals(40, direct.json().path("value").asDouble(), 1e-9);
  }

  @Test
  void aFileThatIsNoTableIsRefusedWithoutNamingTheServersCopy() {
    Http.Answer answer =
        SERVER.http().post("/v1/functions/PORTFOLIO", "%PDF-1.7", "Content-Type", "text/csv");
    assertEquals(422, answer.status());
    assertTrue(answer.message().startsWith("the body cannot be used: it is"), answer.text());
    assertEquals(
        415,
        SERVER
            .http()
            .post("/v1/functions/PORTFOLIO", "", "Content-Type", "multipart/form-data")
            .status());
    assertEquals(
        400, SERVER.http().post("/v1/functions/ASRF_VAR?rho=0", "{'args': [1, 0.1]}").status());
  }

  private static double number(String call) {
    return Double.parseDouble(SERVER.http().get("/v1/functions/" + call).text());
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  @Test
  void theQueryTakesRangesAndGivesPlainText() {
    String table = encoded("{\"name\",\"exposure\"; \"Ash; \"\"Oak\"\", Ltd\",100; Elm,3e2}");
    assertEquals(40, number("ASRF_VAR?pd=10%25&rho=0&portfolio=" + table), 1e-9);
    assertEquals(1e19, number("ASRF_VAR?pd=0.1&rho=0&lgd=&portfolio=1E+20"), 1e6);
    Http.Answer stats =
        SERVER.http().get("/v1/functions/PORTFOLIO_STATS?portfolio=" + encoded("{100;300}"));
    assertTrue(stats.text().startsWith("obligors\t2\nexposure\t400\n"), stats.text());
    assertTrue(stats.header("Content-Type").startsWith("text/plain"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "portfolio=100,250,400 | #VALUE! ASRF_VAR: portfolio has a comma",
        "portfolio=1&portfolio=2 | #VALUE! ASRF_VAR: portfolio is given twice",
        "portfolio=%7B1,2;3%7D | #VALUE! ASRF_VAR: portfolio is not a range",
        "portfolio=%7B1;2 | #VALUE! ASRF_VAR: portfolio is not a range",
        "portfolio=1&confidence=99 | #NUM! ASRF_VAR: confidence is 99",
        "portfolio=1&confidance=0.99 | #VALUE! ASRF_VAR: \"confidance\" is not in"
      })
  void aQueryThatCouldBeMisreadIsRefused(String query, String start) {
    Http.Answer answer = SERVER.http().get("/v1/functions/ASRF_VAR?pd=0.1&rho=0&" + query);
    assertEquals(422, answer.status());
    assertTrue(answer.text().startsWith(start), answer.text());
  }

  @Test
  void aStrayPercentSignIsNotTakenForAnOmittedArgument() throws IOException {
    assertEquals(
        400,
        SERVER
            .http()
            .status("GET /v1/functions/ASRF_VAR?portfolio=1&pd=0.1&rho=0&lgd=45% HTTP/1.0\n\n"));
  }

  @Test
  void aNameCannotBecomeAFormulaOrAnotherCell() {
    String table = encoded("{\"name\",\"exposure\";\"=1+1\tx\",100}");
    String text =
        SERVER.http().get("/v1/functions/ES_CONTRIB_TOP?pd=0.1&rho=0&portfolio=" + table).text();
    assertTrue(text.contains("'=1+1 x"), text);
  }

  @Test
  void aBatchAnswersInOrderAndOneRefusalSpoilsNothing() {
    JsonNode results =
        SERVER
            .http()
            .post(
                "/v1/batch",
                """
                {'calls': [{'function': 'CREDIT_VAR', 'args': %s}, {'function': 'NONE'},
                  {'args': [1, 2, 0], 'function': 'ASRF_VAR'}, {'function': 'ASRF_VAR', 'args': [8, 0.5, 0]},
                  {'function': 'TAILSHEET_ERRORS'}]}
                """
                    .formatted(THREE_LOANS))
            .json()
            .path("results");
    assertEquals(100, results.get(0).asDouble(), 1e-9);
    assertEquals("#NAME?", results.get(1).path("error").asText());
    assertEquals("#NUM!", results.get(2).path("error").asText());
    assertEquals(4, results.get(3).asDouble(), 1e-12);
    assertEquals(results.get(2).path("message"), results.get(4).get(0).get(1));
  }

  @Test
  void oneClientDoesNotSeeAnothersErrors() {
    assertTrue(SERVER.http().call("ASRF_VAR", "[1, 'Secret Ltd', 0]").text().contains("Secret"));
    assertFalse(SERVER.http().call("TAILSHEET_ERRORS", "[]").text().contains("Secret"));
  }

  @Test
  void theCatalogueHasEveryFunctionWithAnExample() {
    JsonNode listed = SERVER.http().get("/v1/functions").json().path("functions");
    assertEquals(Catalogue.functions().size(), listed.size());
    for (int i = 0; i < listed.size(); i++) {
      SheetFunction function = Catalogue.functions().get(i);
      assertEquals(function.help(), listed.get(i).path("help").asText());
      assertEquals(function.parameters().size(), listed.get(i).path("arguments").size());
      assertEquals(function.example().endsWith("()"), listed.get(i).at("/example/args").isEmpty());
    }
  }

  @Test
  void swaggersParserAcceptsTheDescription() {
    SwaggerParseResult parsed =
        new OpenAPIV3Parser().readContents(SERVER.http().get("/openapi.json").text());
    assertEquals(List.of(), parsed.getMessages());
    assertEquals(Catalogue.version(), parsed.getOpenAPI().getInfo().getVersion());
    for (SheetFunction function : Catalogue.functions()) {
      PathItem path = parsed.getOpenAPI().getPaths().get("/v1/functions/" + function.name());
      assertNotNull(path.getPost().getRequestBody(), function.name());
      assertEquals(function.parameters().size(), path.getGet().getParameters().size());
    }
  }

  @Test
  void theMetricsCountRequestsByRouteAlone() throws InterruptedException {
    String count = "tailsheet_request_seconds_count{route=\"GET /health\",status=\"200\"}";
    double before = SERVER.http().metric(count);
    assertEquals("ok", SERVER.http().get("/health").json().path("status").asText());
    Http.await("the count", () -> SERVER.http().metric(count) == before + 1);
    SERVER.http().get("/Secret");
    assertFalse(SERVER.http().get("/metrics").text().contains("Secret"));
    assertTrue(SERVER.http().metric("jvm_memory_used_bytes{area=\"heap\"}") > 0);
  }
}

package io.tailsheet.server;

import static io.tailsheet.server.Servers.THREE_LOANS;
import static io.tailsheet.server.Servers.assertNothingComputes;
import static io.tailsheet.server.Servers.endless;
import static io.tailsheet.server.Servers.exposures;
import static io.tailsheet.server.Servers.framesIn;
import static io.tailsheet.server.Servers.limits;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final String PORTFOLIO = "/v1/functions/PORTFOLIO";

  private static void assertTooLarge(String words, Http.Answer answer) {
    assertEquals(413, answer.status(), answer.text());
    assertTrue(answer.message().contains(words), answer.text());
  }

  @Test
  void aBodyBeyondTheLimitIsRefusedHoweverItIsSent() throws IOException {
    try (Server server = Servers.start(0, limits(1, 1, 60))) {
      Http http = new Http(server.address());
      byte[] spaces = " ".repeat(20 << 20).getBytes(StandardCharsets.UTF_8);
      for (String route : List.of(PORTFOLIO, "/v1/batch", "/v1/workbooks/recalculate")) {
        assertTooLarge("1 MiB", http.post(route, spaces));
        assertTooLarge(
            "1 MiB",
            http.start(
                    "POST",
                    route,
                    BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(spaces)))
                .join());
      }
      assertEquals(
          413,
          http.status("POST /v1/batch HTTP/1.1\nHost: localhost\nContent-Length: 9000000000\n\n"));
    }
  }

  @Test
  void aSmallBodyCannotAskForGreatMemory() throws IOException {
    try (Server server = Server.start(ServerSettings.local())) {
      Http http = new Http(server.address());
      String call = "{'function': 'IRB_RHO', 'args': [0.01]}";
      String calls = "{'calls': [" + (call + ",").repeat(RequestReader.MOST_CALLS - 1) + call;
      assertEquals(10_000, http.post("/v1/batch", calls + "]}").json().path("results").size());
      assertTooLarge("10000 calls", http.post("/v1/batch", calls + "," + call + "]}"));
      assertTooLarge("columns", http.call("PORTFOLIO", "[[" + exposures(16_385) + "]]"));
      assertTooLarge("rows", http.call("PORTFOLIO", "[{'columns': [[1]], 'height': 2000000000}]"));
      String farDown = "[],".repeat(100_000) + exposures(16_000);
      assertTooLarge("cells", http.call("PORTFOLIO", "[[" + farDown + "]]"));
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
        out.write("1\n".repeat(6_000_000).getBytes(StandardCharsets.UTF_8));
      }
      assertTooLarge(
          "rows", http.post(PORTFOLIO, packed.toByteArray(), "Content-Type", "text/csv"));
    }
  }

  @Test
  void largeBodiesShareABudgetThatSmallOnesIgnore() throws Exception {
    ServerSettings.Limits tight =
        new ServerSettings.Limits(1, 1, Duration.ofMinutes(1), 1 << 24, 1 << 20);
    try (Server server = Servers.start(0, tight)) {
      Http http = new Http(server.address());
      String large = "[" + exposures(100_000) + "]";
      String head = "POST " + PORTFOLIO + " HTTP/1.1\nHost: localhost\nContent-Length: 9000000\n\n";
      assertEquals(200, http.call("PORTFOLIO", large).status());
      try (Socket stalled = http.open(head)) {
        // It stays within the budget by itself, so it is the other that is turned away.
        stalled.getOutputStream().write(" ".repeat(70_000).getBytes(StandardCharsets.UTF_8));
        Http.await("a refusal", () -> http.call("PORTFOLIO", large).status() == 503);
        assertEquals(200, http.call("CREDIT_VAR", THREE_LOANS).status());
      }
      Http.await("room", () -> http.call("PORTFOLIO", large).status() == 200);
    }
  }

  @Test
  void longWorkQueuesUpToABoundWhileCheapCallsPassAndAllStopsAtTheDeadline() throws Exception {
    try (Server server = Servers.start(0, limits(1, 1, 8))) {
      Http http = new Http(server.address());
      assertEquals(200, http.call("CREDIT_VAR", THREE_LOANS).status());
      CompletableFuture<Http.Answer> running = http.startCall("MC_VAR", endless(1));
      Http.await("the slow lane", () -> http.metric("tailsheet_running{lane=\"slow\"}") == 1);
      CompletableFuture<Http.Answer> waiting = http.startCall("MC_VAR", endless(2));
      Http.await("the queue", () -> http.metric("tailsheet_waiting{lane=\"slow\"}") == 1);

      Http.Answer refused = http.call("MC_VAR", endless(3));
      assertEquals(503, refused.status(), refused.text());
      assertEquals("1", refused.header("Retry-After"));
      assertEquals(100, http.call("CREDIT_VAR", THREE_LOANS).json().path("value").asDouble(), 1e-9);
      assertFalse(running.isDone());

      for (CompletableFuture<Http.Answer> late : List.of(running, waiting)) {
        assertEquals(504, late.join().status(), late.join().text());
        assertTrue(late.join().message().contains("deadline of 8 s"));
      }
      assertNothingComputes();
      assertEquals(0, http.metric("tailsheet_running"));
    }
  }

  @Test
  void theDeadlineStopsBatchesAndWorkbooksToo() throws Exception {
    try (Server server = Servers.start(0, limits(2, 1, 2))) {
      Http http = new Http(server.address());
      String call = "{'function': 'MC_VAR', 'args': " + endless(1) + "}";
      assertEquals(504, http.post("/v1/batch", "{'calls': [" + call + "," + call + "]}").status());
      assertEquals(
          504, http.post("/v1/workbooks/recalculate", WorkbookRouteTest.endless()).status());
      assertNothingComputes();
    }
  }

  /** Loading it takes many seconds, and only then would its formulas be indexed. */
  @Test
  void theDeadlineStopsAWorkbookThatIsLoading() throws Exception {
    byte[] book = WorkbookRouteTest.withNumbers(2_000_000);
    try (Server server = Servers.start(0, limits(1, 1, 1))) {
      CompletableFuture<Http.Answer> answer =
          new Http(server.address())
              .start("POST", "/v1/workbooks/recalculate", BodyPublishers.ofByteArray(book));
      Http.await(
          "the answer",
          () -> {
            assertEquals(List.of(), framesIn("io.tailsheet.workbooks.formulas.FormulaIndex"));
            return answer.isDone();
          });
      assertEquals(504, answer.join().status(), answer.join().text());
      assertEquals(List.of(), framesIn("org.apache.poi"));
    }
  }

  @Test
  void stoppingLetsARunningCallFinish() throws Exception {
    Server server = Servers.start(0, limits(1, 1, 300));
    Http http = new Http(server.address());
    CompletableFuture<Http.Answer> running;
    try (server) {
      running = http.startCall("MC_VAR", "[[10, 20, 100], 0.02, 0, null, null, 'paths=2000000']");
      Http.await("the call", () -> http.metric("tailsheet_running") > 0 || running.isDone());
    }
    assertEquals(100, running.join().json().path("value").asDouble(), 1e-9);
    assertThrows(CompletionException.class, () -> http.get("/health"));
  }
}

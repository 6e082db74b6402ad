package io.tailsheet.server;

import java.io.IOException;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A server with the default settings, which runs for all the tests of a class. */
final class LocalServer implements BeforeAllCallback, AfterAllCallback {
  private Server server;
  private Http http;

  @Override
  public void beforeAll(ExtensionContext context) throws IOException {
    server = Server.start(ServerSettings.local());
    http = new Http(server.address());
  }

  @Override
  public void afterAll(ExtensionContext context) {
    server.close();
  }

  Http http() {
    return http;
  }

  String address() {
    return server.address();
  }
}

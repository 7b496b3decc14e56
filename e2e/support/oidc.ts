import { createHash, createHmac, generateKeyPairSync, randomUUID, sign } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

const CLIENT = { id: "resit", secret: "a client secret" };
const encode = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");

/** An OpenID Connect provider on loopback. Whoever visits it is signed in as `provider.claims`. */
export async function startProvider() {
  const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const stranger = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const withSecret = (secret) => ["HS256", (body) => createHmac("sha256", secret).update(body).digest()];
  const withKey = (key) => ["RS256", (body) => sign("sha256", body, key)];
  const signers = {
    "own key": withKey(privateKey),
    "another key": withKey(stranger.privateKey),
    "own secret": withSecret(CLIENT.secret),
    "another secret": withSecret("not the client's secret"),
  };
  const grants = new Map();
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const provider = {
    claims: {},
    signer: "own key",
    env: {
      OIDC_ISSUER: issuer,
      OIDC_CLIENT_ID: CLIENT.id,
      OIDC_CLIENT_SECRET: CLIENT.secret,
      OIDC_NAME: "Acme",
    },
    stop: () => (server.closeAllConnections(), server.close()),
  };

  function tokensFor(form) {
    const asked = grants.get(form.get("code"));
    const challenge = createHash("sha256")
      .update(String(form.get("code_verifier")))
      .digest("base64url");
    if (asked?.get("code_challenge") !== challenge) return { error: "invalid_grant" };
    const iat = Math.floor(Date.now() / 1000);
    const claims = { iss: issuer, sub: "1", aud: CLIENT.id, iat, exp: iat + 300, nonce: asked.get("nonce") };
    const [alg, signatureOf] = signers[provider.signer];
    const body = `${encode({ alg })}.${encode(claims)}`;
    const signature = signatureOf(Buffer.from(body)).toString("base64url");
    return { token_type: "bearer", access_token: randomUUID(), id_token: `${body}.${signature}` };
  }

  const replies = {
    "/.well-known/openid-configuration": () => ({
      issuer,
      authorization_endpoint: `${issuer}/authorize`,
      token_endpoint: `${issuer}/token`,
      userinfo_endpoint: `${issuer}/userinfo`,
      jwks_uri: `${issuer}/keys`,
      code_challenge_methods_supported: ["S256"],
      id_token_signing_alg_values_supported: ["RS256", "HS256"],
    }),
    "/keys": () => ({ keys: [publicKey.export({ format: "jwk" })] }),
    "/token": tokensFor,
    "/userinfo": () => ({ sub: "1", ...provider.claims }),
  };

  server.on("request", async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, issuer);
    if (pathname === "/authorize") {
      const code = randomUUID();
      grants.set(code, searchParams);
      const back = new URLSearchParams({ code, state: searchParams.get("state") });
      return response.writeHead(302, { location: `${searchParams.get("redirect_uri")}?${back}` }).end();
    }
    const reply = replies[pathname]?.(new URLSearchParams(await text(request))) ?? { error: "not_found" };
    response
      .writeHead(reply.error ? 400 : 200, { "content-type": "application/json" })
      .end(JSON.stringify(reply));
  });
  return provider;
}

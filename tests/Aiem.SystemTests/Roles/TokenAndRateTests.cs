using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Roles;

/// <summary>A server with a low rate limit, and an identity provider whose tokens are put together by hand from RFC 7515.</summary>
public sealed class ServerWithProvider : OneProcess
{
    public const int Burst = 40;

    public RSA SigningKey { get; } = RSA.Create(2048);

    public LoopbackSite Provider { get; private set; } = null!;

    public override async ValueTask InitializeAsync()
    {
        var key = SigningKey.ExportParameters(includePrivateParameters: false);
        var published = new
        {
            kty = "RSA",
            kid = "1",
            n = Base64Url.EncodeToString(key.Modulus),
            e = Base64Url.EncodeToString(key.Exponent),
        };
        Provider = await LoopbackSite.StartAsync(site =>
        {
            site.MapGet("/.well-known/openid-configuration", () =>
                new { issuer = Provider.Address, jwks_uri = $"{Provider.Address}/keys" }
            );
            site.MapGet("/keys", () => new { keys = new[] { published } });
        });
        Environment["Aiem__Oidc__Authority"] = Provider.Address;
        Environment["Aiem__Oidc__Audience"] = "aiem";
        Environment["Aiem__Oidc__RoleClaim"] = "realm_access.roles";
        Environment["Aiem__RateLimit__PerSecond"] = "1";
        Environment["Aiem__RateLimit__Burst"] = $"{Burst}";
        await base.InitializeAsync();
    }
}

public class TokenAndRateTests(ServerWithProvider platform) : IClassFixture<ServerWithProvider>
{
    [Fact]
    public async Task A_token_gives_its_user_the_greatest_of_its_roles_and_its_name_in_the_history()
    {
        using var user = With(
            Token("""{"preferred_username": "Ana Núñez", "realm_access": {"roles": ["offline", "engineer", "viewer"]}}""")
        );

        (await user.PostAsync("links", Make.Eastward("by token", 0))).Expect(201);

        Assert.Equal("Ana Núñez", Assert.Single(await user.ListAsync<LinkHistoryEntry>("links/by token/history")).Actor);
        (await user.GetAsync("keys")).Refusal(403);
    }

    [Fact]
    public async Task An_applicants_token_binds_it_to_its_licensee()
    {
        using var user = With(Token("""{"licensee": "Acme", "realm_access": {"roles": ["applicant"]}}"""));

        Assert.Equal("Acme", (await user.PostAsync("links", Make.Eastward("token applicant", 500))).Expect(201).As<Link>().Licensee);
        (await user.PostAsync("links", Make.Eastward("token rival", 900) with { Licensee = "Rival" })).Refusal(403);
    }

    [Theory]
    [InlineData("""{"aud": "another"}""", 401, "another audience")]
    [InlineData("""{"iss": "http://127.0.0.1:1"}""", 401, "another issuer")]
    [InlineData("""{"exp": 1600000000}""", 401, "expired")]
    [InlineData("""{"sub": ""}""", 401, "no subject")]
    [InlineData("""{"realm_access": {"roles": ["offline"]}}""", 403, "names no role")]
    [InlineData("""{"realm_access": {"roles": ["applicant"]}}""", 403, "one licensee")]
    public async Task A_token_that_is_not_for_this_server_is_refused_with_the_cause(string claims, int status, string cause)
    {
        using var user = With(Token(claims));

        Assert.Contains(cause, (await user.GetAsync("links")).Refusal(status).Detail);
        Assert.DoesNotContain(user.Key!.Split('.')[1], $"{platform.Server}");
    }

    [Fact]
    public async Task A_token_that_the_provider_did_not_sign_is_refused()
    {
        using var stranger = RSA.Create(2048);
        var payload = Token("{}").Split('.')[1];

        foreach (var token in new[] { Token("{}", stranger), $"{Encode("""{"alg": "none"}""")}.{payload}.", "a.b.c" })
        {
            using var user = With(token);
            (await user.GetAsync("links")).Refusal(401);
        }
    }

    [Fact]
    public async Task A_live_feed_ends_with_its_token()
    {
        // It is still inside the 30 s that are allowed for clocks that differ.
        using var user = With(Token($$"""{"exp": {{DateTimeOffset.UtcNow.ToUnixTimeSeconds() - 22}} }"""));
        await using var feed = (await user.FollowAsync("feeds/acknowledgements")).GetAsyncEnumerator();

        await Assert.ThrowsAnyAsync<IOException>(async () => await feed.MoveNextAsync());
    }

    [Fact]
    public async Task A_key_over_its_rate_is_told_when_to_come_back_and_holds_up_no_other()
    {
        using var eager = await platform.AsAsync("viewer");

        var answers = await Task.WhenAll(Enumerable.Range(0, 5 * ServerWithProvider.Burst).Select(_ => eager.GetAsync("me")));

        var refused = answers.Where(answer => answer.Status is not HttpStatusCode.OK).ToList();
        Assert.InRange(refused.Count, 1, 4 * ServerWithProvider.Burst);
        Assert.All(refused, answer => Assert.Equal((429, "1"), (answer.Refusal(429).Status, answer.Headers["Retry-After"])));
        (await platform.Api.GetAsync("me")).Expect(200);
        await Wait.UntilAsync(async () => (await eager.GetAsync("me")).Status is HttpStatusCode.OK, () => "the bucket to fill");
    }

    private static string Encode(string json) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(json));

    private Api With(string token) => new(platform.Address, token);

    private string Token(string claims, RSA? key = null)
    {
        var payload = new JsonObject
        {
            ["iss"] = platform.Provider.Address,
            ["aud"] = "aiem",
            ["sub"] = $"{Guid.NewGuid()}",
            ["exp"] = DateTimeOffset.UtcNow.AddHours(1).ToUnixTimeSeconds(),
            ["realm_access"] = JsonNode.Parse("""{"roles": ["viewer"]}"""),
        };
        foreach (var (name, value) in JsonNode.Parse(claims)!.AsObject())
        {
            payload[name] = value!.DeepClone();
        }

        var signed = $"{Encode("""{"alg": "RS256", "kid": "1"}""")}.{Encode(payload.ToJsonString())}";
        var signature = (key ?? platform.SigningKey).SignData(
            Encoding.ASCII.GetBytes(signed),
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        return $"{signed}.{Base64Url.EncodeToString(signature)}";
    }
}

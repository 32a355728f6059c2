using System.Text.Json.Nodes;
using Aiem.EventStore.Auditing;
using Aiem.EventStore.Commands;
using Aiem.EventStore.Journaling;
using Aiem.EventStore.Queries;
using Aiem.ServiceDefaults.Diagnostics;
using Aiem.ServiceDefaults.Hosting;
using Aiem.ServiceDefaults.Http;
using Aiem.ServiceDefaults.Settings;
using Marten;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.OpenApi;

namespace Aiem.Services.Tests.Contracts;

/// <summary>The OpenAPI document of the whole platform, from every service's routes mapped side by side as the gateway shows them.</summary>
internal static class OpenApiContract
{
    private const string Document = "v1";
    private const string KeyScheme = "key";

    public static async Task<JsonNode> GenerateAsync()
    {
        var builder = ServiceHost.CreateBuilder(args: null);
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.ConfigureHttpJsonOptions(json => AiemJson.Configure(json.SerializerOptions));
        builder.Services.AddOpenApi(Document, options =>
            options.AddSchemaTransformer(Describe).AddOperationTransformer(AddConventions).AddDocumentTransformer(AddHeading)
        );
        AddNeverUsedServices(builder);

        await using var app = builder.Build();
        app.UseRouting();
        foreach (var service in AllServices.List)
        {
            service.MapRoutes(app.MapGroup(ApiRoutes.Root));
        }

        MapHealth(app, Health.LiveRoute, "isLive", "Whether the gateway answers.");
        MapHealth(app, Health.ServingRoute, "isServing", "Whether the gateway itself has its store.").Produces<HealthAnswer>(503);
        MapHealth(app, Health.ReadyRoute, "isReady", "Whether every service has its store and has caught up.").Produces<HealthAnswer>(503);
        await app.StartAsync();
        var document = await app.Services.GetRequiredKeyedService<IOpenApiDocumentProvider>(Document).GetOpenApiDocumentAsync();
        await app.StopAsync();
        return JsonNode.Parse(await document.SerializeAsJsonAsync(OpenApiSpecVersion.OpenApi3_1))!;
    }

    /// <summary>No route is ever called here, but the framework must know which of their parameters are services.</summary>
    private static void AddNeverUsedServices(WebApplicationBuilder builder)
    {
        builder.Configuration["Aiem:ServiceSecret"] = new string('x', 32);
        foreach (var service in AllServices.List)
        {
            builder.Configuration[$"Aiem:Services:{service.Name}"] = "http://127.0.0.1:0";
        }

        foreach (var service in AllServices.List)
        {
            service.AddServices(builder.Services, new(builder.Configuration));
        }

        Type[] storeServices =
        [
            typeof(IQuerySession),
            typeof(Journal),
            typeof(CommandRunner),
            typeof(AsOfReader),
            typeof(StoreAudit),
            typeof(ServiceSettings),
        ];
        foreach (var type in storeServices)
        {
            builder.Services.AddScoped(type, _ => throw new NotSupportedException());
        }

        builder.Services.AddSingleton(TimeProvider.System).RemoveAll<IHostedService>();
    }

    private static RouteHandlerBuilder MapHealth(WebApplication app, string route, string operation, string summary) =>
        app.MapGet(route, () => Results.Empty).Named(operation, summary).WithTags("platform").Produces<HealthAnswer>();

    private static Task Describe(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancel)
    {
        // A named schema is shared, so it keeps its type's description rather than that of one property.
        var isNamed = schema.Metadata?.TryGetValue("x-schema-id", out var id) is true && id is string { Length: > 0 };
        var type = Nullable.GetUnderlyingType(context.JsonTypeInfo.Type) ?? context.JsonTypeInfo.Type;
        schema.Description ??= isNamed ? JsonSchemas.SummaryOf(type) : JsonSchemas.SummaryOf(context.JsonPropertyInfo);
        if (context.JsonTypeInfo.ElementType is { } row && JsonSchemas.RowWidthOf(row) is { } width)
        {
            schema.Items = new OpenApiSchema
            {
                Description = JsonSchemas.SummaryOf(row),
                Type = JsonSchemaType.Array,
                Items = new OpenApiSchema { Type = JsonSchemaType.Number },
                MinItems = width,
                MaxItems = width,
            };
        }

        return Task.CompletedTask;
    }

    /// <summary>What the shared plumbing does for every route of a kind, and so no handler's signature shows.</summary>
    private static async Task AddConventions(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancel
    )
    {
        if (!$"/{context.Description.RelativePath}".StartsWith(ApiRoutes.Root, StringComparison.Ordinal))
        {
            return;
        }

        operation.Security = [new() { [new(KeyScheme, context.Document)] = [] }];
        var reflected = context.Description.ActionDescriptor.EndpointMetadata.OfType<ReflectedFeeds>().SingleOrDefault();
        if (reflected is not null)
        {
            Add(
                ReadPositions.Parameter,
                ParameterLocation.Query,
                $"Positions to wait for, such as links:42, separated by commas. This read depends on: {string.Join(", ", reflected.Names)}."
            );
        }

        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        operation.Description = $"Roles: {string.Join(", ", metadata.OfType<Access>().Last().Roles.Select(AiemJson.NameOf))}.";
        if (metadata.OfType<ReadsThePast>().Any())
        {
            Add(AsOf.Parameter, ParameterLocation.Query, "An ISO 8601 time. The answer is as things stood then.");
        }

        if (context.Description.HttpMethod is "POST")
        {
            Add(
                CommandRunner.IdempotencyHeader,
                ParameterLocation.Header,
                "A repeat with the same key gets the first answer. Another request with that key gets 422."
            );
        }

        if (operation.Responses!.ContainsKey("412"))
        {
            Add(
                "If-Match",
                ParameterLocation.Header,
                "The ETag that the write is based on.",
                required: operation.Responses.ContainsKey("428")
            );
        }

        if (operation.RequestBody?.Content?.ContainsKey("multipart/form-data") is true)
        {
            var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
            operation.RequestBody.Content["*/*"] = new() { Schema = file };
            operation.RequestBody.Content["multipart/form-data"] = new()
            {
                Schema = new OpenApiSchema
                {
                    Type = JsonSchemaType.Object,
                    Properties = new Dictionary<string, IOpenApiSchema> { ["file"] = file },
                },
            };
        }

        foreach (
            var success in operation.Responses.Where(response =>
                response.Key[0] == '2' && (reflected is not null || context.Description.HttpMethod is not "GET")
            )
        )
        {
            ((OpenApiResponse)success.Value).Headers = new Dictionary<string, IOpenApiHeader>
            {
                [FeedPosition.Header] = new OpenApiHeader { Description = "The positions that the answer reflects.", Schema = Text() },
            };
        }

        context.Document!.AddComponent(nameof(ProblemAnswer), await context.GetOrCreateSchemaAsync(typeof(ProblemAnswer), null, cancel));
        operation.Responses["default"] = new OpenApiResponse
        {
            Description =
                "400 for invalid input, 401 without a valid key, 403 for another role, 429 over the rate limit, and 503 with Retry-After while a part is away or behind.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [ProblemAnswer.MediaType] = new() { Schema = new OpenApiSchemaReference(nameof(ProblemAnswer), context.Document) },
            },
        };

        void Add(string name, ParameterLocation place, string description, bool required = false) =>
            (operation.Parameters ??= []).Add(
                new OpenApiParameter
                {
                    Name = name,
                    In = place,
                    Description = description,
                    Required = required,
                    Schema = Text(),
                }
            );

        static OpenApiSchema Text() => new() { Type = JsonSchemaType.String };
    }

    private static Task AddHeading(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancel)
    {
        document.Info = new()
        {
            Title = "AIEM",
            Version = "1",
            Description = "Keeps point-to-point microwave links from interfering.",
        };
        document.Servers = [];
        document.AddComponent(KeyScheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        return Task.CompletedTask;
    }
}

using System.CommandLine;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Aiem.Cli;

namespace Aiem.SystemTests.Contracts;

/// <summary>
/// offered.txt has a line for each thing that a program can rely on. AIEM_UPDATE_CONTRACTS=1 adds the new ones, and never takes one away.
/// </summary>
public class OfferedTests
{
    [Fact]
    public void Nothing_that_was_offered_has_disappeared_and_all_that_is_offered_is_listed()
    {
        var path = Repository.PathOf("contracts/offered.txt");
        HashSet<string> present = [.. Http(), .. Messages(), .. Commands(AiemCommand.Create(), "aiem"), .. Library()];
        if (Environment.GetEnvironmentVariable("AIEM_UPDATE_CONTRACTS") is "1" && present.Except(File.ReadAllLines(path)).Any())
        {
            File.WriteAllLines(path, File.ReadAllLines(path).Union(present).Order(StringComparer.Ordinal));
        }

        var listed = File.ReadAllLines(path);
        Assert.True(present.IsSupersetOf(listed), $"These were offered, and are gone:\n{string.Join('\n', listed.Except(present))}");
        Assert.True(
            present.IsSubsetOf(listed),
            $"Run AIEM_UPDATE_CONTRACTS=1 tests/run to offer these:\n{string.Join('\n', present.Except(listed))}"
        );
    }

    private static JsonNode Document(string name) => JsonNode.Parse(File.ReadAllText(Repository.PathOf($"contracts/{name}")))!;

    private static JsonObject Members(JsonNode? node) => node?.AsObject() ?? [];

    private static IEnumerable<string> Http() =>
        Members(Document("openapi.json")["paths"])
            .SelectMany(path =>
                Members(path.Value)
                    .SelectMany(operation =>
                        Offers(operation.Value!).Select(offer => $"route {operation.Key.ToUpperInvariant()} {path.Key} {offer}")
                    )
            );

    /// <summary>The fields of the bodies are those of the library's records.</summary>
    private static IEnumerable<string> Offers(JsonNode operation) =>
        [
            .. (operation["parameters"]?.AsArray() ?? []).Select(parameter =>
                $"takes {parameter!["name"]}{(parameter["required"] is null ? ", optionally" : "")}"
            ),
            .. Members(operation["requestBody"]?["content"]).Select(body => $"takes {body.Key} {NameOf(body.Value)}".TrimEnd()),
            .. Members(operation["responses"])
                .Where(response => response.Key[0] is '2')
                .SelectMany(response =>
                    Members(response.Value!["content"]).Select(body => $"answers {response.Key} {body.Key} {NameOf(body.Value)}".TrimEnd())
                ),
            .. $"{operation["description"]}"
                .Split([' ', ',', '.'], StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(role => $"is for {role}"),
        ];

    private static string NameOf(JsonNode? body) => $"{body?["schema"]?["$ref"]}".Split('/')[^1];

    private static IEnumerable<string> Messages() =>
        Members(Document("asyncapi.json")["channels"]).Select(channel => $"message {channel.Key} at {channel.Value!["address"]}");

    private static IEnumerable<string> Commands(Command command, string name) =>
        [
            // A line for each number of arguments that it accepts.
            .. Enumerable
                .Range(0, command.Arguments.Count + 1)
                .Where(count => command.Arguments.Skip(count).All(argument => argument.Arity.MinimumNumberOfValues == 0))
                .Select(count => string.Join(' ', ["command", name, .. command.Arguments.Take(count).Select(argument => argument.Name)])),
            .. command.Options.SelectMany(option =>
                option.Aliases.Prepend(option.Name).Select(flag => $"command {name} {flag}{(option.Required ? ", required" : "")}")
            ),
            .. command.Subcommands.SelectMany(part => Commands(part, $"{name} {part.Name}")),
        ];

    /// <summary>A type's line lists its required members, since a new one would break whoever builds it.</summary>
    private static IEnumerable<string> Library() =>
        typeof(Link)
            .Assembly.GetExportedTypes()
            .SelectMany(type =>
            {
                var members = type.GetMembers(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
                    .Where(member =>
                        member is not (MethodInfo { IsSpecialName: true } or FieldInfo { IsSpecialName: true })
                        && !member.IsDefined(typeof(CompilerGeneratedAttribute))
                    )
                    .ToList();
                var required = members
                    .Where(member => member.IsDefined(typeof(RequiredMemberAttribute)))
                    .Select(member => member.Name)
                    .Order(StringComparer.Ordinal);
                return members
                    .Select(member =>
                        $"{type.Name} has {member}{(member is FieldInfo { IsLiteral: true } constant ? $" = {constant.GetRawConstantValue()}" : "")}"
                    )
                    .Append($"{type.Name} needs ({string.Join(", ", required)})")
                    .Select(line => $"type {Regex.Replace(line, @"\b(System|Aiem)(\.\w+)*\.", "")}");
            });
}

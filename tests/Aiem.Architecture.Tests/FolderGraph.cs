using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Aiem.Architecture.Tests;

/// <summary>Which folders of a project use which.</summary>
internal sealed partial class FolderGraph(IEnumerable<(string From, string To)> fileUses)
{
    private readonly ILookup<string, (string From, string To)> usesByFolder = fileUses
        .Where(use => FolderOf(use.From) != FolderOf(use.To))
        .Distinct()
        .ToLookup(use => FolderOf(use.From));

    public int CrossingCount => usesByFolder.Sum(uses => uses.Count());

    /// <summary>It finds a type's folder by the file that has the type's name.</summary>
    public static FolderGraph Of(Project project)
    {
        using var module = project.ReadModule();
        var files = project.SourceFiles.ToLookup(TypeNameOf, file => Path.GetRelativePath(project.Folder, file));
        var declared = module.Types.Where(type => files.Contains(SourceNameOf(type))).ToList();
        var fileByType = declared.ToDictionary(type => type.FullName, type => FileOf(type, files[SourceNameOf(type)]));
        List<(string From, string To)> uses = [];
        foreach (var type in declared)
        {
            var used = TypesUsedBy(type).SelectMany(PartsOf).Select(part => fileByType.GetValueOrDefault(OutermostOf(part).FullName));
            uses.AddRange(used.OfType<string>().Select(file => (fileByType[type.FullName], file)));
        }

        // The compiler copies a constant's value, and leaves no trace of where it came from.
        var filesByConstant = declared
            .SelectMany(type => type.Fields.Where(field => field.HasConstant))
            .ToLookup(field => $"{SourceNameOf(field.DeclaringType)}.{field.Name}", field => fileByType[field.DeclaringType.FullName]);
        foreach (var file in files.SelectMany(group => group))
        {
            var code = Comment().Replace(File.ReadAllText(Path.Combine(project.Folder, file)), "");
            uses.AddRange(QualifiedName().Matches(code).SelectMany(name => filesByConstant[name.Value]).Select(home => (file, home)));
        }

        return new(uses);
    }

    /// <summary>The name of the type that a file is for. A part of a partial class is in TYPE.PART.cs.</summary>
    public static string TypeNameOf(string file) => Path.GetFileName(file).Split('.')[0];

    public static string SourceNameOf(TypeReference type) => type.Name.Split('`')[0];

    /// <summary>Every use of one folder by another that leads back to the first.</summary>
    public string[] UsesOnCycles() =>
        [
            .. usesByFolder
                .SelectMany(uses => uses)
                .Where(use => Reaches(FolderOf(use.To), FolderOf(use.From), []))
                .Select(use => $"{use.From} uses {use.To}")
                .Order(StringComparer.Ordinal),
        ];

    private static string FolderOf(string file) => Path.GetDirectoryName(file)!;

    /// <summary>Two types of one name differ in their namespaces, which end in their folders.</summary>
    private static string FileOf(TypeDefinition type, IEnumerable<string> namesakes) =>
        namesakes
            .OrderByDescending(file => FolderOf(file).Length)
            .FirstOrDefault(file => type.Namespace.EndsWith(FolderOf(file).Replace('/', '.'), StringComparison.Ordinal), namesakes.First());

    private static TypeReference OutermostOf(TypeReference type) => type.DeclaringType is null ? type : OutermostOf(type.DeclaringType);

    /// <summary>Lambdas, iterators and async methods compile to nested types, so those count as the type's own.</summary>
    private static IEnumerable<TypeReference?> TypesUsedBy(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.CustomAttributes.Select(attribute => attribute.AttributeType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(TypesUsedBy),
            .. type.NestedTypes.SelectMany(TypesUsedBy),
        ];

    private static IEnumerable<TypeReference?> TypesUsedBy(MethodDefinition method) =>
        [
            method.ReturnType,
            .. method.Parameters.Select(parameter => parameter.ParameterType),
            .. method.Body?.Instructions.SelectMany(instruction => TypesIn(instruction.Operand)) ?? [],
        ];

    private static IEnumerable<TypeReference> TypesIn(object? operand) =>
        operand switch
        {
            TypeReference type => [type],
            GenericInstanceMethod method => [method.DeclaringType, .. method.GenericArguments],
            MemberReference member => [member.DeclaringType],
            _ => [],
        };

    private static IEnumerable<TypeReference> PartsOf(TypeReference? type) =>
        type switch
        {
            null or GenericParameter => [],
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(PartsOf)],
            TypeSpecification arrayOrReference => PartsOf(arrayOrReference.ElementType),
            _ => [type],
        };

    [GeneratedRegex(@"^\s*//.*", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"(?<![\w.])[A-Z]\w*\.[A-Z]\w*")]
    private static partial Regex QualifiedName();

    private bool Reaches(string folder, string target, HashSet<string> seen) =>
        folder == target || (seen.Add(folder) && usesByFolder[folder].Any(use => Reaches(FolderOf(use.To), target, seen)));
}

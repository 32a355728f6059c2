using Aiem.Input.Validation;

namespace Aiem.LinkRegistry.Importing;

/// <summary>
/// Puts a prefix before a study's ids. Call signs get it too, so that two copies of a register do not retire each other's links.
/// </summary>
public static class IdPrefix
{
    public static Study Apply(Study study, string? prefix)
    {
        if (string.IsNullOrEmpty(prefix))
        {
            return study;
        }

        var importedIds = study.Links.Select(link => link.Id).ToHashSet();
        return study with
        {
            Links = [.. study.Links.Select(link => Apply(link, prefix, importedIds))],
            Licences = study.Licences?.Select(licence => Apply(licence, prefix)).ToList(),
        };
    }

    private static Link Apply(Link link, string prefix, HashSet<string> importedIds)
    {
        // A replaced link that is not in this import is in the register already, under the id that it has.
        var replacesImported = link.Replaces is not null && importedIds.Contains(link.Replaces);
        return link with
        {
            Id = PrefixAndValidate(link.Id, prefix),
            Replaces = replacesImported ? prefix + link.Replaces : link.Replaces,
            CallSign = link.CallSign is null ? null : PrefixAndValidate(link.CallSign, prefix),
        };
    }

    private static Licence Apply(Licence licence, string prefix) =>
        licence with
        {
            CallSign = PrefixAndValidate(licence.CallSign, prefix),
            UnusablePaths = licence.UnusablePaths?.Select(path => path with { Subject = prefix + path.Subject }).ToList(),
        };

    private static string PrefixAndValidate(string id, string prefix)
    {
        var prefixed = prefix + id;
        var validator = new Validator(
            (field, cause) => throw RefusalException.Invalid(field, $"it gives an id that is not valid: {cause}")
        );
        validator.Id("prefix", prefixed);
        return prefixed;
    }
}

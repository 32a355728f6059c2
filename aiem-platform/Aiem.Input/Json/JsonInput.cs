using Aiem.Input.Files;
using Aiem.Input.Problems;

namespace Aiem.Input.Json;

public static class JsonInput
{
    /// <summary>Reads one JSON object, such as a request's body, or throws with all of its problems.</summary>
    public static T Read<T>(InputFile file, Func<JsonFields, T> read)
    {
        var log = new InputLog();
        T? result = default;
        InputReader.Guard(file.Location, log, () => result = JsonFields.Read(file, log, numbersMayBeText: false, read));
        log.ThrowIfRefused();
        return result!;
    }
}

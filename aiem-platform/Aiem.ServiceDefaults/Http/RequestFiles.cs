using Aiem.Input.Files;
using Aiem.Input.Json;
using Microsoft.AspNetCore.Http.Features;

namespace Aiem.ServiceDefaults.Http;

/// <summary>Reads a request's body with the readers that files get, so that all of its problems come in one answer.</summary>
public static class RequestFiles
{
    public const long MaxImportBytes = InputLimits.FileBytes;

    private const string FormField = "file";

    /// <summary>What the request carried. Two requests with the same files are the same, whatever their multipart boundaries.</summary>
    public static IReadOnlyList<InputFile> Of(HttpContext http) => http.Features.Get<InputFile[]>() ?? [];

    public static async Task<T> ReadJsonAsync<T>(this HttpContext http, Func<JsonFields, T> read)
    {
        var body = await ReadAsync(InputFile.BodyName, http.Request.Body, http.RequestAborted);
        http.Features.Set<InputFile[]>([body]);
        return JsonInput.Read(body, read);
    }

    /// <summary>The files of an import: each multipart <c>file</c>, or else the body itself.</summary>
    public static async Task<IReadOnlyList<InputFile>> ReadFilesAsync(this HttpContext http)
    {
        AllowBody(http, MaxImportBytes);
        InputFile[] files;
        if (http.Request.GetTypedHeaders().ContentType?.Type == "multipart")
        {
            files = await ReadFormAsync(http);
        }
        else
        {
            files = [await ReadAsync(InputFile.BodyName, http.Request.Body, http.RequestAborted)];
        }

        http.Features.Set(files);
        return files;
    }

    public static void AllowBody(HttpContext http, long maxBytes)
    {
        if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = maxBytes;
        }
    }

    private static async Task<InputFile> ReadAsync(string name, Stream source, CancellationToken cancel)
    {
        using var content = new MemoryStream();
        await source.CopyToAsync(content, cancel);
        return new(name, new ArraySegment<byte>(content.GetBuffer(), 0, (int)content.Length));
    }

    private static async Task<InputFile[]> ReadFormAsync(HttpContext http)
    {
        IFormCollection form;
        try
        {
            form = await http.Request.ReadFormAsync(new FormOptions { MultipartBodyLengthLimit = MaxImportBytes }, http.RequestAborted);
        }
        catch (Exception error) when (error is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw RefusalException.Invalid(FormField, "the multipart body is damaged or incomplete");
        }

        List<InputFile> files = [];
        foreach (var part in form.Files.GetFiles(FormField))
        {
            files.Add(await ReadAsync(Path.GetFileName(part.FileName), part.OpenReadStream(), http.RequestAborted));
        }

        if (files.Count == 0)
        {
            throw RefusalException.Invalid(FormField, $"the form has no file in a part named {FormField}");
        }

        return [.. files];
    }
}

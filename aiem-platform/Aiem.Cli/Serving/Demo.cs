using Aiem.Cli.Client;
using Aiem.Cli.Importing;
using Aiem.Cli.Terminal;
using Aiem.Formats;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;

namespace Aiem.Cli.Serving;

/// <summary>The Montevideo network of the thesis: one existing link, five new ones, and two interfered receivers.</summary>
internal static class Demo
{
    private const string Resource = "montevideo.json";

    /// <summary>
    /// Loads it only into a register that has never held a link. So it is loaded once, keeps what the user did to it, and
    /// never mixes with real links. Links are stored last, so a load that was cut short is finished at the next start.
    /// </summary>
    public static async Task LoadAsync(AiemClient client, CancellationToken cancel)
    {
        var builder = new StudyBuilder(new InputLog());
        StudyReader.Read([new(Resource, () => typeof(Demo).Assembly.GetManifestResourceStream(Resource)!)], builder);
        builder.Log.ThrowIfRefused();
        var study = builder.Build();
        try
        {
            var page = await client.GetAsync<Page<FeedEvent>>("feeds/links?limit=1", cancel);
            var events = page.Body.Items;
            if (events.Count == 0)
            {
                await new StudyImport(client, study).RunAsync(cancel);
            }
            else if (events[0] is LinkAdded added && !AiemJson.SameContent(added.Link, study.Links[0]))
            {
                Notices.Say("The demo was not loaded, because this register already has links of its own.");
            }
        }
        catch (ImportConflictException)
        {
            Notices.Say("The demo was not loaded, because this register already has patterns or rules of its own.");
        }
    }
}

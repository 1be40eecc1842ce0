namespace Simulazione.Runner.Tests.Commands;

/// <summary>A rule that undoes the evident intent gives a warning, and a sound model like it gives none.</summary>
public sealed class DefeatedIntentTests
{
    private const string Mornings = "servers: {values: [1, 0], every: 4, period: 8}";
    private const string Preempting = "discipline: priority, preemption: resume";

    [Theory]
    [InlineData("a", "a", $"servers: 2, capacity: 2, {Preempting}", "", "'a' is full whenever")]
    [InlineData("a", "a", "capacity: 1, discipline: lifo, preemption: restart", "", "before it can preempt")]
    [InlineData("a", "b", "uses: [nurse], discipline: priority", "uses: [nurse]", "'nurse' is shared by 'a' and 'b'")]
    [InlineData("a", "a", "uses: [nurse], discipline: priority", "uses: [nurse]", "whatever its priority")]
    [InlineData("{first_free: [a, b]}", "b", Mornings, "discipline: priority", "'first_free' still sends jobs")]
    [InlineData("{shortest_queue: [b, a]}", "b", "servers: 0", "discipline: priority", "'a' has nobody on duty")]
    public void The_warning_reaches_check_and_the_results_and_is_shown_once(string urgent, string routine, string a, string b, string words)
    {
        using var folder = new TempFolder();
        var scenario = folder.Write("ward.yaml", Ward(urgent, routine, a, b));

        var check = Assert.Single(Tool.Run("check", scenario, "--json").Exits(0).Json["messages"]!.AsArray())!;
        var run = Tool.Run("run", scenario, "--json").Exits(0);

        Assert.Equal(("warning", 8), ((string?)check["severity"], (int)check["line"]!));
        Assert.Contains(words, (string?)check["message"]);
        Assert.Contains(
            run.Json["points"]![0]!["warnings"]!.AsArray(), warning => ((string)warning!).Contains(words, StringComparison.Ordinal));
        Assert.Equal(2, run.Error.Split(words).Length);
    }

    [Theory]
    [InlineData("a", "a", $"servers: 2, capacity: 3, {Preempting}", "")]
    [InlineData("a", "a", $"servers: 2, capacity: 2, uses: [nurse], {Preempting}", "")]
    [InlineData("a", "a", "uses: [nurse], discipline: priority", "")]
    [InlineData("a", "a", "uses: [nurse], discipline: fifo", "uses: [nurse]")]
    [InlineData("a", "b", "uses: [room], discipline: priority", "uses: [room]")]
    [InlineData("{first_free: [a, b]}", "b", Mornings, $"{Mornings}, discipline: priority")]
    [InlineData("{first_free: [a, b]}", "b", Mornings, "servers: inf, discipline: priority")]
    [InlineData("a", "{shortest_queue: [a, b]}", "servers: {values: [1, 0], at: [0, 6], period: 8}", "discipline: priority")]
    public void A_sound_model_has_no_warning(string urgent, string routine, string a, string b)
    {
        using var folder = new TempFolder();

        Assert.Equal("", Tool.Run("check", folder.Write("ward.yaml", Ward(urgent, routine, a, b))).Exits(0).Error);
    }

    private static string Ward(string urgent, string routine, string a, string b) => $$$"""
        network:
          classes: {urgent: {priority: 1}}
          resources: {nurse: 1, room: 2}
          sources:
            urgent: {rate: 0.2, to: {{{urgent}}} }
            routine: {rate: {values: [0.4, 0], at: [0, 5], period: 8}, to: {{{routine}}} }
          stations:
            a: {service: 0.5, to: b, {{{a}}} }
            b: {service: 0.5, {{{b}}} }
        run: {length: 100, replications: 4}
        """;
}

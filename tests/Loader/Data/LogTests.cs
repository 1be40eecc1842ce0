using System.Text;
using Simulazione.Loader.Data;

namespace Simulazione.Loader.Tests.Data;

/// <summary>Differences of columns, and chosen rows. Rows are divided by bars here.</summary>
public class LogTests
{
    private const string Visits = "type,ward,at,x|routine,1,2026-03-02 08:00,5|Urgent,2,2026-03-02 09:00,1|urgent,1.0,2026-03-02 11:00,2";

    [Theory]
    [InlineData("start,end|2026-03-02 08:00:00,2026-03-02 08:04:51|2026-03-02 23:50,2026-03-03 00:10", "end - start", 291, 1200)]
    [InlineData("a,b|2026-03-29T01:50+01:00,2026-03-29T03:10+02:00|2026-03-29T04:00+02:00,2026-03-29T02:01Z", "b-a", 1200, 60)]
    [InlineData("check-in,check-out|08:00:00,08:04:51|23:50:00,00:10:00", "check-out - check-in", 291, 1200)]
    [InlineData("d,t,d2,t2|2026-03-02,23:00:00,2026-03-04,01:00:00|2026-03-02,1:00:00,2026-03-02,1:00:05", "d2 + t2 - d + t", 93_600, 5)]
    [InlineData("a,b|1700000000.1,1700000000.4|7,9|8,", "2 - 1", 0.3, 2)]
    [InlineData("a,b,b - a|1,2,7|3,4,8", "b - a", 7, 8)]
    public void A_difference_of_columns_gives_durations(string table, string column, double first, double second) =>
        Assert.Equal([first, second], Read(table, column).Values);

    [Theory]
    [InlineData("a,b|2026-03-02 08:00,2026-03-02 09:00|2026-03-02 08:00,2026-03-02 07:00", "b - a", 3, "before the start")]
    [InlineData("a,b|2026-03-02 08:00,2026-03-02 09:00", "a - b", 2, "the later column first")]
    [InlineData("a,b|2026-03-02 08:00,2026-03-02 09:00+01:00", "b - a", 2, "time zone")]
    [InlineData("a,b|2026-03-02 08:00,5", "b - a", 2, "one kind")]
    [InlineData("a,b|1,2", "b - c", 1, "no column 'c'")]
    public void A_difference_that_makes_no_sense_is_refused(string table, string column, int line, string words)
    {
        var problem = Assert.Throws<DataFileException>(() => Read(table, column));

        Assert.Contains(words, problem.Message);
        Assert.Equal(line, problem.Place.Line);
    }

    [Fact]
    public void Rows_without_an_end_are_said_to_shorten_the_rest() =>
        Assert.Contains(Read("a,b|1,2|3,5|4,", "b - a").Notices, notice => notice.Contains("--censored"));

    [Fact]
    public void Conditions_choose_rows()
    {
        Assert.Equal([1, 2], Read(Visits, "x", Is("type", "urgent")).Values);
        Assert.Equal([5, 2], Read(Visits, "x", Is("ward", "1")).Values);
        Assert.Equal([2], Read(Visits, "x", Is("type", "urgent"), Is("ward", "1")).Values);
        Assert.Equal([5, 1, 2], Read(Visits, "x", Is("type", "urgent", "routine")).Values);
        Assert.Contains("'routine', 'Urgent'", Assert.Throws<DataFileException>(() => Read(Visits, "x", Is("type", "urgnet"))).Message);
    }

    [Fact]
    public void Chosen_time_stamps_keep_the_origin_of_the_whole_file() =>
        Assert.Equal([3600, 3 * 3600], Read(Visits, "at", Is("type", "urgent")).Values);

    [Fact]
    public void What_is_not_over_is_censored_at_the_last_moment_of_the_file()
    {
        var censored = CensoredColumn.Read(Table("a,b|0,4|1,|5,7|9,", "b - a"), ["b"]);

        Assert.Equal([4, 8, 2, 0], censored.Column.Values);
        Assert.Equal([false, true, false, true], censored.IsCensored);
    }

    [Theory]
    [InlineData("x,c|4,0|8,1|2,", "c")]
    [InlineData("x,c|4,FALSE|8,TRUE|2,no", "c")]
    [InlineData("x,c|4,1|8,0|2,1", "c=0")]
    public void Censored_rows_are_marked_in_a_column(string table, string mark) =>
        Assert.Equal([false, true, false], CensoredColumn.Read(Table(table, "x"), [mark]).IsCensored);

    [Theory]
    [InlineData("x,c|4,left|8,answered", "--censored \"c=left\"")]
    [InlineData("x,c|4,0|,1", "censored but has no value")]
    public void An_unclear_mark_is_refused(string table, string words) =>
        Assert.Contains(words, Assert.Throws<DataFileException>(() => CensoredColumn.Read(Table(table, "x"), ["c"])).Message);

    private static RowCondition Is(string column, params string[] values) => new(column, values);

    private static DataColumn Read(string table, string column, params RowCondition[] where) =>
        DataReader.Read(Table(table, column, where));

    private static DataTable Table(string table, string column, params RowCondition[] where) => new(
        Encoding.UTF8.GetBytes(table.Replace('|', '\n')),
        "a.csv",
        where.Aggregate(new DataOptions(OptionStyle.Flag).With("column", column), (options, condition) => options.Where(condition)));
}

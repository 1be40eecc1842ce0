using System.Text;
using Simulazione.Loader.Data;

namespace Simulazione.Loader.Tests.Data;

public class GroupedDataTests
{
    private const double Open = double.PositiveInfinity;

    [Theory]
    [InlineData("minutes,calls\n0-10,5\n10-20,7\n20-40,2\n", new double[] { 0, 10, 20, 40 })]
    [InlineData("0-10;5\n10 – 20;7\n>20;2\n", new double[] { 0, 10, 20, Open })]
    [InlineData("classe;n\n<0,5;5\n0,5-1,5;7\n1,5-2;2\nTotale;14\n", new double[] { -Open, 0.5, 1.5, 2 })]
    [InlineData("class\tn\n[0, 10)\t5\n[10, 20)\t7\n[20, 40)\t2\n", new double[] { 0, 10, 20, 40 })]
    [InlineData("age,n\n10-19,5\n20-29,7\n30+,2\n", new double[] { 9.5, 19.5, 29.5, Open })]
    [InlineData("from,to,count\n0,10,5\n10,20,7\n20,,2\n", new double[] { 0, 10, 20, Open })]
    public void Classes_are_recognised(string text, double[] edges)
    {
        var grouped = Read(text)!;

        Assert.Equal(edges, grouped.Values);
        Assert.Equal([5, 7, 2], grouped.Counts);
    }

    [Fact]
    public void A_class_that_is_left_out_is_empty()
    {
        var grouped = Read("x,n\n0-10,5\n10-20,7\n20-30,1\n40-50,2\n")!;

        Assert.Equal([0, 10, 20, 30, 40, 50], grouped.Values);
        Assert.Equal([5, 7, 1, 0, 2], grouped.Counts);
    }

    [Fact]
    public void Single_values_are_a_table_only_when_their_counts_are_named_as_such()
    {
        Assert.Null(Read("hour,calls\n1,5\n2,7\n3,2\n"));
        Assert.Null(Read("age,wait\n10-19,5\n10-19,7\n20-29,2\n"));
        Assert.Equal([5, 7, 2], Read("size,calls\n1,5\n2,7\n3,2\n", "calls")!.Counts);
        Assert.Equal([1, 2, 3], Read("size,Frequency\n1,5\n2,7\n3,2\n")!.Values);
    }

    [Theory]
    [InlineData("x,n\n0-10,5\n5-20,7\n20-30,1\n", 3, "overlap")]
    [InlineData("x,n\n0-10,5\n10-20,7\nlong,1\n", 4, "not a class")]
    [InlineData("x,n\n1,0.5\n2,0.25\n3,0.25\n", 2, "whole number")]
    [InlineData("x,n\n1,5\n2,7\n3+,1\n", 4, "open class")]
    public void A_broken_table_is_refused(string text, int line, string words)
    {
        var problem = Assert.Throws<DataFileException>(() => Read(text, "n"));

        Assert.Contains(words, problem.Message);
        Assert.Equal(line, problem.Place.Line);
    }

    private static GroupedData? Read(string text, string? counts = null) =>
        GroupedData.Read(new DataTable(Encoding.UTF8.GetBytes(text), "a.csv", new DataOptions(OptionStyle.Flag)), counts);
}

"""What a DAG answers: alignments, ranks, regions, statistics and the networkx graph."""

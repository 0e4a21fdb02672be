import "makespan/worker-script";

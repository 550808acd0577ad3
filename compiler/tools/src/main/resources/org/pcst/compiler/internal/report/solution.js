const map = createMap(), plan = readPlan(0);
map.show(plan);
createLists(map.choose).show(plan);

# A study as a KubeRay job, whose cluster grows with the work and ends with it. See docs/clusters.md,
# which says how far this file has been checked.
#
#   kubectl create configmap trialsim-study --from-file=study.yaml
#   kubectl apply -f ray_job.yaml
apiVersion: ray.io/v1
kind: RayJob
metadata:
  name: trialsim
spec:
  entrypoint: trialsim run /study/study.yaml --out /results/run --ray auto
  shutdownAfterJobFinishes: true
  backoffLimit: 2  # a new attempt goes on from the checkpoints
  rayClusterSpec:
    rayVersion: "2.61.0"  # that of the image
    enableInTreeAutoscaling: true
    authOptions:
      mode: token
    headGroupSpec:
      rayStartParams:
        num-cpus: "0"  # every result passes through the head, so it runs no trials
      template:
        spec:
          securityContext:
            fsGroup: 100  # the group of the image's user, so that it can write the results
          containers:
            - name: ray-head
              # Build it from a rayproject/ray image, with `pip install` of this checkout.
              image: &image YOUR-REGISTRY/trialsim:latest
              resources:
                requests: &head {cpu: "2", memory: 8Gi}
                limits: *head
              volumeMounts:
                - {name: study, mountPath: /study}
                - {name: results, mountPath: /results}
          volumes:
            - name: study
              configMap: {name: trialsim-study}
            - name: results
              persistentVolumeClaim: {claimName: trialsim-results}
    workerGroupSpecs:
      - groupName: trials
        replicas: 0
        minReplicas: 0
        maxReplicas: 16
        rayStartParams: {}
        template:
          spec:
            containers:
              - name: ray-worker
                image: *image
                resources:
                  requests: &worker {cpu: "16", memory: 16Gi}
                  limits: *worker
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: trialsim-results
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 20Gi}
